package dev.frontrow.render.upload;

import dev.frontrow.scene.Material.AlphaMode;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * Makes the smaller levels of an RGBA8 texture, each texel the mean of those it covers, in linear light.
 *
 * <p>A blit would need the graphics queue, and so take its time from frames. This takes it from a worker.
 */
final class Mipmaps {
    /** Fine enough that every sRGB value has a linear one of its own. */
    private static final int STEPS = 1 << 14;

    /** Next to nothing, but texels that are all transparent still get their mean, which filtering may show. */
    private static final float TRANSPARENT_WEIGHT = 1e-6f;

    private static final int[] TO_LINEAR = new int[256];
    private static final byte[] TO_SRGB = new byte[STEPS];

    static {
        for (int value = 0; value < 256; value++) {
            TO_LINEAR[value] = (int) Math.round(linear(value) * (STEPS - 1));
        }
        for (int step = 0, value = 0; step < STEPS; value++) {
            double end = value == 255 ? STEPS : linear(value + 0.5) * (STEPS - 1);
            while (step < end) {
                TO_SRGB[step++] = (byte) value;
            }
        }
    }

    private Mipmaps() {}

    /** The layout with every level that will be uploaded. */
    static TextureLayout completed(TextureLayout supplied) {
        if (supplied.format() != TextureFormat.RGBA8 || supplied.levels() > 1) {
            return supplied;
        }
        int levels = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(supplied.width(), supplied.height()));
        return new TextureLayout(supplied.format(), supplied.width(), supplied.height(), levels);
    }

    /**
     * Fills in every level after the first. Unless the mode is opaque, colour is weighted by alpha, so that what cannot
     * be seen does not bleed into what can. A mask also keeps its coverage.
     *
     * @param cutoff for a mask, the least alpha of a texel that shows: the material's cutoff over its alpha factor
     */
    static void fill(TextureLayout layout, boolean srgb, AlphaMode mode, float cutoff, ByteBuffer content) {
        boolean weighted = mode != AlphaMode.OPAQUE;
        IntBuffer texels =
                content.duplicate().clear().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        int[][] rows = new int[3][layout.width()];
        int source = 0;
        for (int level = 1; level < layout.levels(); level++) {
            int width = layout.width(level - 1);
            int height = layout.height(level - 1);
            int target = source + width * height;
            for (int y = 0; y < layout.height(level); y++) {
                for (int tap = 0; tap < taps(height); tap++) {
                    texels.get(source + (2 * y + tap) * width, rows[tap], 0, width);
                }
                if (width % 2 == 0 && height % 2 == 0) {
                    halve(rows[0], rows[1], width, srgb, weighted);
                } else {
                    shrink(rows, width, height, y, srgb, weighted);
                }
                texels.put(target + y * layout.width(level), rows[0], 0, layout.width(level));
            }
            source = target;
        }
        if (mode == AlphaMode.MASK) {
            AlphaCoverage.preserve(layout, cutoff, texels);
        }
    }

    /** The usual case. It leaves the result at the start of {@code upper}. */
    private static void halve(int[] upper, int[] lower, int width, boolean srgb, boolean weighted) {
        for (int x = 0; x < width / 2; x++) {
            int a = upper[2 * x];
            int b = upper[2 * x + 1];
            int c = lower[2 * x];
            int d = lower[2 * x + 1];
            int differences = (a ^ b) | (a ^ c) | (a ^ d);
            if (differences == 0) {
                upper[x] = a;
            } else if (weighted && differences >>> 24 != 0) {
                upper[x] = weightedMean(a, b, c, d, srgb);
            } else {
                upper[x] = mean(a, b, c, d, srgb);
            }
        }
    }

    /** Along an odd side a texel covers parts of three. Leaving one out would shift each level further than the last. */
    private static void shrink(int[][] rows, int width, int height, int y, boolean srgb, boolean weighted) {
        for (int x = 0; x < Math.max(1, width / 2); x++) {
            float red = 0;
            float green = 0;
            float blue = 0;
            float alpha = 0.5f;
            float total = 0;
            for (int down = 0; down < taps(height); down++) {
                for (int across = 0; across < taps(width); across++) {
                    float weight = weight(height, y, down) * weight(width, x, across);
                    int texel = rows[down][2 * x + across];
                    alpha += weight * (texel >>> 24);
                    weight *= weighted ? (texel >>> 24) + TRANSPARENT_WEIGHT : 1;
                    red += weight * decode(texel, srgb);
                    green += weight * decode(texel >>> 8, srgb);
                    blue += weight * decode(texel >>> 16, srgb);
                    total += weight;
                }
            }
            rows[0][x] = encode((int) (red / total + 0.5f), srgb)
                    | (encode((int) (green / total + 0.5f), srgb) << 8)
                    | (encode((int) (blue / total + 0.5f), srgb) << 16)
                    | (((int) alpha) << 24);
        }
    }

    private static int taps(int side) {
        return side == 1 ? 1 : 2 + side % 2;
    }

    private static float weight(int side, int index, int tap) {
        if (taps(side) < 3) {
            return 1f / taps(side);
        }
        int half = side / 2;
        return (float) (tap == 0 ? half - index : tap == 1 ? half : index + 1) / side;
    }

    private static int mean(int a, int b, int c, int d, boolean srgb) {
        int mean = (((a >>> 24) + (b >>> 24) + (c >>> 24) + (d >>> 24) + 2) >> 2) << 24;
        for (int shift = 0; shift < 24; shift += Byte.SIZE) {
            int sum = decode(a >>> shift, srgb)
                    + decode(b >>> shift, srgb)
                    + decode(c >>> shift, srgb)
                    + decode(d >>> shift, srgb);
            mean |= encode((sum + 2) >> 2, srgb) << shift;
        }
        return mean;
    }

    /** For texels that are not all transparent. */
    private static int weightedMean(int a, int b, int c, int d, boolean srgb) {
        int total = (a >>> 24) + (b >>> 24) + (c >>> 24) + (d >>> 24);
        int mean = ((total + 2) >> 2) << 24;
        for (int shift = 0; shift < 24; shift += Byte.SIZE) {
            int sum = (a >>> 24) * decode(a >>> shift, srgb)
                    + (b >>> 24) * decode(b >>> shift, srgb)
                    + (c >>> 24) * decode(c >>> shift, srgb)
                    + (d >>> 24) * decode(d >>> shift, srgb);
            mean |= encode((sum + total / 2) / total, srgb) << shift;
        }
        return mean;
    }

    private static int decode(int lowByte, boolean srgb) {
        return srgb ? TO_LINEAR[lowByte & 255] : lowByte & 255;
    }

    private static int encode(int linear, boolean srgb) {
        return srgb ? TO_SRGB[linear] & 255 : linear;
    }

    private static double linear(double srgb) {
        double share = srgb / 255;
        return share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
    }
}

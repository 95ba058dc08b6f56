package dev.frontrow.render.upload;

import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * Makes the smaller levels of an RGBA8 texture, each texel the mean of four in linear light.
 *
 * <p>A blit would need the graphics queue, and so take its time from frames. This takes it from a worker.
 */
final class Mipmaps {
    /** Fine enough that every sRGB value has a linear one of its own. */
    private static final int STEPS = 1 << 14;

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

    /** Fills in every level after the first. */
    static void fill(TextureLayout layout, boolean srgb, ByteBuffer content) {
        IntBuffer texels =
                content.duplicate().clear().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        int[] upper = new int[layout.width()];
        int[] lower = new int[layout.width()];
        int source = 0;
        for (int level = 1; level < layout.levels(); level++) {
            int width = layout.width(level - 1);
            int height = layout.height(level - 1);
            int target = source + width * height;
            for (int y = 0; y < layout.height(level); y++) {
                int row = firstOfPair(y, height);
                texels.get(source + row * width, upper, 0, width);
                texels.get(source + Math.min(row + 1, height - 1) * width, lower, 0, width);
                halve(upper, lower, width, srgb);
                texels.put(target + y * layout.width(level), upper, 0, layout.width(level));
            }
            source = target;
        }
    }

    /** Of an odd number, the middle one is left out: leaving out the last would shift each level further. */
    private static int firstOfPair(int index, int count) {
        return index * 2 + (index * 4 >= count ? count & 1 : 0);
    }

    /** Leaves the result at the start of {@code upper}. */
    private static void halve(int[] upper, int[] lower, int width, boolean srgb) {
        int step = width > 1 ? 1 : 0;
        for (int x = 0; x < Math.max(1, width / 2); x++) {
            int left = firstOfPair(x, width);
            int a = upper[left];
            int b = upper[left + step];
            int c = lower[left];
            int d = lower[left + step];
            upper[x] = ((a ^ b) | (a ^ c) | (a ^ d)) == 0 ? a : mean(a, b, c, d, srgb);
        }
    }

    private static int mean(int a, int b, int c, int d, boolean srgb) {
        int mean = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            int p = (a >>> shift) & 255;
            int q = (b >>> shift) & 255;
            int r = (c >>> shift) & 255;
            int s = (d >>> shift) & 255;
            int channel = srgb && shift < 24
                    ? TO_SRGB[(TO_LINEAR[p] + TO_LINEAR[q] + TO_LINEAR[r] + TO_LINEAR[s] + 2) >> 2] & 255
                    : (p + q + r + s + 2) >> 2;
            mean |= channel << shift;
        }
        return mean;
    }

    private static double linear(double srgb) {
        double share = srgb / 255;
        return share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
    }
}

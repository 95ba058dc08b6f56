package dev.frontrow.assets.image;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.util.Set;
import org.joml.Vector4fc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;

/**
 * A base colour or metallic-roughness map that is computed, texel by texel, from a diffuse and a specular-glossiness
 * map each time that it is uploaded. It has the size of the larger one.
 */
public final class SpecularGlossinessImage extends RasterImage {
    /**
     * A surface in specular-glossiness. A map that is null counts as white.
     *
     * @param diffuse in sRGB, with coverage in alpha
     * @param diffuseFactor multiplies its red, green and blue
     * @param specular in sRGB, with glossiness in alpha
     * @param specularFactor multiplies all four channels
     */
    public record Inputs(
            @Nullable TextureSource diffuse,
            Vector4fc diffuseFactor,
            @Nullable TextureSource specular,
            Vector4fc specularFactor) {}

    private static final Set<TextureFormat> RGBA8 = Set.of(TextureFormat.RGBA8);
    private static final TextureLayout ONE_TEXEL = new TextureLayout(TextureFormat.RGBA8, 1, 1, 1);
    private static final float[] TO_LINEAR = new float[256];
    private static final byte[] TO_SRGB = new byte[1 << 14];

    static {
        for (int i = 0; i < TO_LINEAR.length; i++) {
            double srgb = i / 255.0;
            TO_LINEAR[i] = (float) (srgb <= 0.04045 ? srgb / 12.92 : Math.pow((srgb + 0.055) / 1.055, 2.4));
        }
        for (int i = 0; i < TO_SRGB.length; i++) {
            double linear = i / (TO_SRGB.length - 1.0);
            double srgb = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
            TO_SRGB[i] = (byte) Math.round(255 * srgb);
        }
    }

    private final Inputs inputs;
    private final boolean baseColor;
    private final TextureLayout size;

    /** Makes the base colour in sRGB, or else linear roughness in green and metalness in blue. */
    public SpecularGlossinessImage(String label, Inputs inputs, boolean baseColor) {
        super(label);
        this.inputs = inputs;
        this.baseColor = baseColor;
        TextureLayout diffuse = layoutOf(inputs.diffuse);
        TextureLayout specular = layoutOf(inputs.specular);
        TextureLayout larger = diffuse.bytes(0) >= specular.bytes(0) ? diffuse : specular;
        size = new TextureLayout(TextureFormat.RGBA8, larger.width(), larger.height(), 1);
    }

    /** False for a map of GPU blocks, whose texels cannot be read here. */
    public static boolean canRead(TextureSource map) {
        try {
            return layoutOf(map).format() == TextureFormat.RGBA8;
        } catch (BadInputException e) {
            return false;
        }
    }

    @Override
    public TextureLayout size() {
        return size;
    }

    /** Only the two maps can be at fault, and each is verified as an image of its own. */
    @Override
    public void verify() {}

    @Override
    long verifyBytes() {
        return 0;
    }

    @Override
    void write(ByteBuffer destination) {
        float[] color = new float[4];
        float[] specular = new float[4];
        try (var diffuseMap = new DecodedMap(inputs.diffuse);
                var specularMap = new DecodedMap(inputs.specular)) {
            for (int y = 0; y < size.height(); y++) {
                for (int x = 0; x < size.width(); x++) {
                    diffuseMap.sample(x, y, size, color);
                    specularMap.sample(x, y, size, specular);
                    for (int i = 0; i < 3; i++) {
                        color[i] *= inputs.diffuseFactor.get(i);
                        specular[i] *= inputs.specularFactor.get(i);
                    }
                    float metallic = MetallicRoughness.convert(color, specular);
                    if (baseColor) {
                        destination.put(srgb(color[0])).put(srgb(color[1])).put(srgb(color[2]));
                        destination.put(linear(color[3]));
                    } else {
                        float roughness = 1 - specular[3] * inputs.specularFactor.w();
                        destination.put(linear(1)).put(linear(roughness)).put(linear(metallic));
                        destination.put(linear(1));
                    }
                }
            }
        }
    }

    private static TextureLayout layoutOf(@Nullable TextureSource map) {
        return map == null ? ONE_TEXEL : map.layout(RGBA8);
    }

    private static byte srgb(float linear) {
        return TO_SRGB[Math.round(linear * (TO_SRGB.length - 1))];
    }

    private static byte linear(float value) {
        return (byte) Math.round(255 * value);
    }

    /** The largest level of a map, in native memory. */
    private static final class DecodedMap implements AutoCloseable {
        private final int width;
        private final int height;
        private final ByteBuffer texels;

        DecodedMap(@Nullable TextureSource map) {
            TextureLayout layout = layoutOf(map);
            width = layout.width();
            height = layout.height();
            texels = MemoryUtil.memAlloc(layout.bytes(0));
            try {
                if (map == null) {
                    texels.putInt(0, -1);
                } else {
                    map.decodeLevels(layout, 0, 1, texels.slice());
                }
            } catch (RuntimeException | Error e) {
                MemoryUtil.memFree(texels);
                throw e;
            }
        }

        /** Writes the linear RGBA at a texel of an image of another size, with bilinear filtering. */
        void sample(int x, int y, TextureLayout size, float[] rgba) {
            float u = Math.max(0, Math.min(width - 1, (x + 0.5f) * ((float) width / size.width()) - 0.5f));
            float v = Math.max(0, Math.min(height - 1, (y + 0.5f) * ((float) height / size.height()) - 0.5f));
            rgba[0] = rgba[1] = rgba[2] = rgba[3] = 0;
            for (int row = (int) v; row < v + 1; row++) {
                for (int column = (int) u; column < u + 1; column++) {
                    float weight = (1 - Math.abs(column - u)) * (1 - Math.abs(row - v));
                    int at = 4 * (row * width + column);
                    for (int i = 0; i < 3; i++) {
                        rgba[i] += weight * TO_LINEAR[texels.get(at + i) & 255];
                    }
                    rgba[3] += weight * (texels.get(at + 3) & 255) / 255;
                }
            }
        }

        @Override
        public void close() {
            MemoryUtil.memFree(texels);
        }
    }
}

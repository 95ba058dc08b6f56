package dev.frontrow.assets.image;

import dev.frontrow.scene.TextureFormat;
import org.jspecify.annotations.Nullable;

/** How a KTX2 file stores its texels. */
sealed interface KtxEncoding {
    int MODEL_ETC1S = 163;
    int MODEL_UASTC = 166;

    /** The size of a level once it is inflated. ETC1S has no fixed size, and gives that of its blocks. */
    long bytes(int width, int height);

    /** Where red, green, blue and alpha come from, among the channels in their stored order. */
    Swizzle swizzle();

    /** One byte a channel. */
    record Plain(int channels, Swizzle swizzle) implements KtxEncoding {
        @Override
        public long bytes(int width, int height) {
            return (long) width * height * channels;
        }
    }

    /** Floating point, which only cube maps may have. */
    record Floats(FloatTexelFormat format) implements KtxEncoding {
        @Override
        public long bytes(int width, int height) {
            return (long) width * height * format.bytes();
        }

        @Override
        public Swizzle swizzle() {
            return new Swizzle("rgb1");
        }
    }

    /** Blocks that a GPU reads as they are. */
    record Blocks(TextureFormat format) implements KtxEncoding {
        @Override
        public long bytes(int width, int height) {
            return format.bytes(width, height);
        }

        @Override
        public Swizzle swizzle() {
            return new Swizzle(
                    switch (format) {
                        case BC4 -> "r001";
                        case BC5 -> "rg01";
                        case BC1_RGB, BC6H -> "rgb1";
                        default -> "rgba";
                    });
        }
    }

    /**
     * Basis Universal, which must be transcoded.
     *
     * @param etc1s false for UASTC
     * @param alpha whether the fourth channel holds anything
     * @param redGreen whether that is the green of a two-channel image
     */
    record Basis(boolean etc1s, boolean alpha, boolean redGreen) implements KtxEncoding {
        @Override
        public long bytes(int width, int height) {
            return (etc1s ? TextureFormat.BC1_RGB : TextureFormat.ASTC_4X4).bytes(width, height);
        }

        @Override
        public Swizzle swizzle() {
            return new Swizzle(redGreen ? "ra01" : alpha ? "rgba" : "rgb1");
        }
    }

    /** The encoding of a cube map's VkFormat. */
    static KtxEncoding ofCubeMap(int vkFormat) throws KtxFormatException {
        FloatTexelFormat floats = FloatTexelFormat.of(vkFormat);
        KtxEncoding encoding = floats != null ? new Floats(floats) : find(vkFormat);
        if (encoding == null || encoding instanceof Blocks) {
            throw new KtxFormatException("the KTX2 has VkFormat " + Integer.toUnsignedString(vkFormat)
                    + "; a cube map must be RGB or RGBA floats or halves, B10G11R11, E5B9G9R9 or unsigned 8-bit");
        }
        return encoding;
    }

    /** The encoding of a 2D image's VkFormat. */
    static KtxEncoding of(int vkFormat) throws KtxFormatException {
        KtxEncoding encoding = find(vkFormat);
        if (encoding == null) {
            throw new KtxFormatException(
                    "the KTX2 has VkFormat " + Integer.toUnsignedString(vkFormat) + "; the supported ones are"
                            + " unsigned 8-bit and BCn formats, ETC2 RGBA, ASTC 4x4 and Basis Universal");
        }
        return encoding;
    }

    /** Each pair of codes is a linear format and its sRGB twin. */
    private static @Nullable KtxEncoding find(int vkFormat) {
        return switch (vkFormat) {
            case 9, 15 -> new Plain(1, new Swizzle("r001"));
            case 16, 22 -> new Plain(2, new Swizzle("rg01"));
            case 23, 29 -> new Plain(3, new Swizzle("rgb1"));
            case 30, 36 -> new Plain(3, new Swizzle("bgr1"));
            case 37, 43, 51, 57 -> new Plain(4, new Swizzle("rgba"));
            case 44, 50 -> new Plain(4, new Swizzle("bgra"));
            case 131, 132 -> new Blocks(TextureFormat.BC1_RGB);
            case 133, 134 -> new Blocks(TextureFormat.BC1_RGBA);
            case 135, 136 -> new Blocks(TextureFormat.BC2);
            case 137, 138 -> new Blocks(TextureFormat.BC3);
            case 139 -> new Blocks(TextureFormat.BC4);
            case 141 -> new Blocks(TextureFormat.BC5);
            case 143 -> new Blocks(TextureFormat.BC6H);
            case 145, 146 -> new Blocks(TextureFormat.BC7);
            case 151, 152 -> new Blocks(TextureFormat.ETC2_RGBA);
            case 157, 158 -> new Blocks(TextureFormat.ASTC_4X4);
            default -> null;
        };
    }
}

package dev.frontrow.assets.image;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Vulkan's uncompressed floating-point formats that have red, green and blue. */
enum FloatTexelFormat {
    RGB16(90, 6),
    RGBA16(97, 8),
    RGB32(106, 12),
    RGBA32(109, 16),
    B10G11R11(122, 4),
    E5B9G9R9(123, 4);

    /** The largest half, which is what an exporter's sun has overflowed. */
    private static final float INSTEAD_OF_INFINITY = 65_504;

    private final int vkFormat;
    private final int bytes;

    FloatTexelFormat(int vkFormat, int bytes) {
        this.vkFormat = vkFormat;
        this.bytes = bytes;
    }

    static @Nullable FloatTexelFormat of(int vkFormat) {
        for (FloatTexelFormat format : values()) {
            if (format.vkFormat == vkFormat) {
                return format;
            }
        }
        return null;
    }

    int bytes() {
        return bytes;
    }

    /** Red, green or blue as light can be: finite, and 0 in place of NaN or a negative number. */
    float channel(ByteBuffer data, int texel, int channel) {
        int at = texel * bytes;
        float value =
                switch (this) {
                    case RGB16, RGBA16 -> {
                        short half = data.getShort(at + 2 * channel);
                        yield half < 0 ? 0 : small(half, 10);
                    }
                    case RGB32, RGBA32 -> data.getFloat(at + 4 * channel);
                    case B10G11R11 -> small((data.getInt(at) >>> (11 * channel)) & 0x7ff, channel == 2 ? 5 : 6);
                    case E5B9G9R9 ->
                        Math.scalb(
                                (float) ((data.getInt(at) >>> (9 * channel)) & 0x1ff),
                                (data.getInt(at) >>> 27) - 15 - 9);
                };
        return value == Float.POSITIVE_INFINITY ? INSTEAD_OF_INFINITY : value > 0 ? value : 0;
    }

    /** An unsigned float with five bits of exponent. */
    private static float small(int bits, int mantissaBits) {
        int exponent = bits >> mantissaBits;
        int mantissa = bits & ((1 << mantissaBits) - 1);
        if (exponent == 31) {
            return mantissa == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
        }
        int whole = exponent == 0 ? 2 * mantissa : mantissa + (1 << mantissaBits);
        return Math.scalb((float) whole, exponent - 15 - mantissaBits);
    }
}

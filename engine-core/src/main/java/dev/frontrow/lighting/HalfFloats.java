package dev.frontrow.lighting;

import java.nio.ShortBuffer;

/** Writes IEEE half floats, which Java 17 has no conversion for. */
final class HalfFloats {
    private static final float MAX = 65504;
    private static final short ONE = 0x3C00;

    private HalfFloats() {}

    /** Appends an RGBA texel whose alpha is 1. */
    static void putOpaque(ShortBuffer texels, float red, float green, float blue) {
        texels.put(of(red)).put(of(green)).put(of(blue)).put(ONE);
    }

    /** The nearest half that is finite and not negative. */
    static short of(float value) {
        if (!(value >= 0x1p-14f)) {
            return (short) (value > 0 ? (int) (value * 0x1p24f + 0.5f) : 0);
        }
        int bits = Float.floatToRawIntBits(value < MAX ? value : MAX);
        return (short) ((bits - ((127 - 15) << 23) + (1 << 12)) >> 13);
    }
}

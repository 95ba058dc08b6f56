package dev.frontrow.assets.image;

import java.nio.ByteBuffer;

/**
 * Where each of red, green, blue and alpha comes from.
 *
 * @param letters four of "rgba01"
 */
record Swizzle(String letters) {
    static final Swizzle NONE = new Swizzle("rgba");

    private static final String SOURCES = "rgba01";

    /** This swizzle, then {@code next}. */
    Swizzle then(Swizzle next) {
        var combined = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            combined.append((letters + "01").charAt(next.source(i)));
        }
        return new Swizzle(combined.toString());
    }

    /** Widens texels of {@code channels} bytes, packed at the start of the buffer, to fill it with RGBA. */
    void expand(ByteBuffer texels, int channels) {
        if (channels == 4 && equals(NONE)) {
            return;
        }
        int[] sources = {source(0), source(1), source(2), source(3)};
        byte[] values = {0, 0, 0, 0, 0, (byte) 255};
        // Backwards, so that nothing is overwritten before it is read.
        for (int texel = texels.limit() / 4 - 1; texel >= 0; texel--) {
            for (int i = 0; i < channels; i++) {
                values[i] = texels.get(texel * channels + i);
            }
            for (int i = 0; i < 4; i++) {
                texels.put(4 * texel + i, values[sources[i]]);
            }
        }
    }

    private int source(int channel) {
        return SOURCES.indexOf(letters.charAt(channel));
    }
}

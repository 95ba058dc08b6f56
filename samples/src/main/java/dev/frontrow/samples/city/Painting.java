package dev.frontrow.samples.city;

import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** A texture that is painted when the renderer asks for it, so that the city's never fill the Java heap. */
abstract class Painting implements TextureSource {
    private static final int SHADOW = 0x8F9BBD;

    final int width;
    final int height;

    Painting(int width, int height) {
        this.width = width;
        this.height = height;
    }

    /** A texel as 0xRRGGBB. */
    abstract int paint(int u, int v);

    @Override
    public final TextureLayout layout(Set<TextureFormat> supported) {
        return new TextureLayout(TextureFormat.RGBA8, width, height, 1);
    }

    @Override
    public final void decode(TextureLayout layout, ByteBuffer destination) {
        destination.order(ByteOrder.BIG_ENDIAN);
        for (int v = 0; v < height; v++) {
            for (int u = 0; u < width; u++) {
                destination.putInt((paint(u, v) << 8) | 255);
            }
        }
    }

    /** With its mip levels. */
    final long bytes() {
        return 4L * width * height * 4 / 3;
    }

    static int mix(int from, int to, float share) {
        int part = (int) (share * 256);
        int redAndBlue = ((from & 0xFF00FF) * (256 - part) + (to & 0xFF00FF) * part) >>> 8;
        int green = ((from & 0xFF00) * (256 - part) + (to & 0xFF00) * part) >>> 8;
        return (redAndBlue & 0xFF00FF) | (green & 0xFF00);
    }

    static int shaded(int color, float shadow) {
        if (shadow == 0) {
            return color;
        }
        int dark = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            dark |= (((color >> shift) & 255) * ((SHADOW >> shift) & 255) / 255) << shift;
        }
        return mix(color, dark, shadow);
    }

    /** The same number from 0 to 1 for the same three. */
    static float noise(int seed, int a, int b) {
        int bits = (seed + a * 0x2C1B3C6D + b * 0x297A2D39) * 0x9E3779B1;
        return (((bits ^ (bits >>> 15)) * 0x85EBCA6B) >>> 8) / (float) (1 << 24);
    }
}

package dev.frontrow.render;

import java.util.Objects;

/** A frame that was read back: 8-bit sRGB with alpha. Immutable. */
public final class Picture {
    private final int width;
    private final int height;
    private final byte[] rgba;

    Picture(int width, int height, byte[] rgba) {
        this.width = width;
        this.height = height;
        this.rgba = rgba;
    }

    /** In pixels. */
    public int width() {
        return width;
    }

    /** In pixels. */
    public int height() {
        return height;
    }

    /** A copy of the pixels: red, green, blue and alpha, top row first, as {@code Png.write} takes them. */
    public byte[] rgba() {
        return rgba.clone();
    }

    /** One pixel as 0xRRGGBB, counted from the top left. */
    public int rgb(int x, int y) {
        int at = (Objects.checkIndex(y, height) * width + Objects.checkIndex(x, width)) * 4;
        return ((rgba[at] & 255) << 16) | ((rgba[at + 1] & 255) << 8) | (rgba[at + 2] & 255);
    }
}

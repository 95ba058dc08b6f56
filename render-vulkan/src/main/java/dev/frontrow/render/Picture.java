package dev.frontrow.render;

import java.util.Objects;

/** The pixels of a frame, read back from the GPU: 8-bit sRGB with alpha. Immutable. */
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

    /** Returns one pixel as 0xRRGGBB. The top left pixel is at 0, 0. */
    public int rgb(int x, int y) {
        int at = (Objects.checkIndex(y, height) * width + Objects.checkIndex(x, width)) * 4;
        return ((rgba[at] & 255) << 16) | ((rgba[at + 1] & 255) << 8) | (rgba[at + 2] & 255);
    }
}

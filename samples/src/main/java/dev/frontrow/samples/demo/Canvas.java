package dev.frontrow.samples.demo;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBEasyFont;

/** A small opaque picture that the CPU draws: rectangles and text, in colours of 0xRRGGBB. */
final class Canvas {
    private static final int QUAD_BYTES = 64;

    final int width;
    final int height;

    private final int[] pixels;
    private final ByteBuffer quads = BufferUtils.createByteBuffer(1 << 16);

    Canvas(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new int[width * height];
    }

    /** Whatever falls outside is left out. */
    void fill(int x, int y, int across, int down, int color) {
        int left = Math.max(0, x);
        int right = Math.min(width, x + across);
        for (int row = Math.max(0, y); row < Math.min(height, y + down) && left < right; row++) {
            Arrays.fill(pixels, row * width + left, row * width + right, color);
        }
    }

    void line(float x, float y, float towardsX, float towardsY, int color) {
        float steps = Math.max(1, Math.max(Math.abs(towardsX), Math.abs(towardsY)));
        for (int step = 0; step <= steps; step++) {
            fill((int) (x + towardsX * step / steps), (int) (y + towardsY * step / steps), 2, 2, color);
        }
    }

    /** Printable ASCII, about 12 pixels a line at a scale of 1. */
    void text(int x, int y, int scale, String text, int color) {
        int count = STBEasyFont.stb_easy_font_print(0, 0, text.replaceAll("[^ -~]", "?"), null, quads);
        for (int at = 0; at < count * QUAD_BYTES; at += QUAD_BYTES) {
            int left = (int) quads.getFloat(at);
            int top = (int) quads.getFloat(at + 4);
            int right = (int) quads.getFloat(at + 32);
            int bottom = (int) quads.getFloat(at + 36);
            fill(x + left * scale, y + top * scale, (right - left) * scale, (bottom - top) * scale, color);
        }
    }

    /** Writes four bytes a pixel. */
    void copyTo(ByteBuffer out, boolean blueFirst) {
        for (int pixel : pixels) {
            out.put((byte) (blueFirst ? pixel : pixel >> 16))
                    .put((byte) (pixel >> 8))
                    .put((byte) (blueFirst ? pixel >> 16 : pixel))
                    .put((byte) 255);
        }
    }
}

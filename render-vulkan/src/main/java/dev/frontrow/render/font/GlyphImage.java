package dev.frontrow.render.font;

/** How much of each pixel a glyph covers. Its top left corner is given from the pen on the baseline, with Y down. */
public final class GlyphImage {
    /** What a glyph has beyond this is cut off. */
    static final int LONGEST_SIDE = 500;

    final int left;
    final int top;
    final int width;
    final int height;

    /** From 0 to 1, top row first. */
    final float[] coverage;

    GlyphImage(int left, int top, int width, int height) {
        this.left = left;
        this.top = top;
        this.width = Math.min(width, LONGEST_SIDE);
        this.height = Math.min(height, LONGEST_SIDE);
        coverage = new float[this.width * this.height];
    }
}

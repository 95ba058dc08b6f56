package dev.frontrow.render.font;

/** A set of glyphs. It is immutable. A size is the pixels in an em. */
public interface Typeface {
    int MISSING = -1;

    /** A character's glyph, below 65,536, or {@link #MISSING}. */
    int glyphOf(int codePoint);

    /** Whether it has a glyph of the character's own, and not a stand-in. */
    default boolean has(int codePoint) {
        return glyphOf(codePoint) != MISSING;
    }

    /** From the top of a line to its baseline, in ems. */
    float ascent();

    /** From one baseline to the next, in ems. */
    float lineHeight();

    /** How many pixels the pen moves. */
    float advance(int glyph, int size);

    /** What to add to the advance between two glyphs, in ems. */
    float kerning(int left, int right);

    /** Draws a glyph for a pen that is {@code shift}, less than a pixel, to the right of a pixel's edge. */
    GlyphImage render(int glyph, int size, float shift);
}

package dev.frontrow.render.font;

import dev.frontrow.scene.Texture;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets text from left to right, a glyph for each character, with kerning. It allocates only for a glyph that is new. */
public final class TextLayout {
    /** Receives a glyph's rectangle in pixels, and its part of a page from 0 to 1. */
    @FunctionalInterface
    public interface Quads {
        void add(
                Texture page, float left, float top, float right, float bottom, float u0, float v0, float u1, float v1);
    }

    /** Up to here, every whole size has its own glyphs. Larger text is scaled from a few sizes, to spare the atlas. */
    private static final int LARGEST_EXACT = 64;

    private static final int[] LARGE_SIZES = {80, 96, 128, 160, 208, 256};

    /** Up to here, a glyph is drawn for each quarter of a pixel, since rounding would show as uneven spacing. */
    private static final int LARGEST_SHIFTED = 24;

    private static final int SPACES_A_TAB = 4;

    private final GlyphAtlas atlas;
    private List<Typeface> typefaces = List.of();
    private int glyphSize;
    private float scale;

    public TextLayout(GlyphAtlas atlas) {
        this.atlas = atlas;
    }

    /** The first typeface that has a character draws it. The last must have them all. */
    public void setFont(List<Typeface> inOrder, float size) {
        typefaces = inOrder;
        int whole = Math.round(size);
        glyphSize = whole;
        for (int i = 0; whole > LARGEST_EXACT && i < LARGE_SIZES.length; i++) {
            glyphSize = LARGE_SIZES[i];
            if (glyphSize >= whole) {
                break;
            }
        }
        scale = (float) whole / glyphSize;
    }

    public boolean hasFont() {
        return !typefaces.isEmpty();
    }

    public float lineHeight() {
        return pixels(typefaces.get(0).lineHeight());
    }

    /**
     * Returns the width of the longest line.
     *
     * @param quads null only measures
     */
    public float set(CharSequence text, float x, float y, @Nullable Quads quads) {
        float left = (float) Math.rint(x);
        float baseline = (float) Math.rint(y) + pixels(typefaces.get(0).ascent());
        float pen = 0;
        float widest = 0;
        Typeface lastTypeface = null;
        int lastGlyph = 0;
        for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
            c = Character.codePointAt(text, i);
            if (c == '\n') {
                pen = 0;
                baseline += lineHeight();
                lastTypeface = null;
                continue;
            }
            int shown = c == '\t' ? ' ' : c;
            Typeface typeface = typefaceOf(shown);
            if (typeface == null) {
                continue;
            }
            int glyph = typeface.glyphOf(shown);
            pen += typeface.equals(lastTypeface) ? typeface.kerning(lastGlyph, glyph) * glyphSize : 0;
            if (quads != null) {
                draw(typeface, glyph, pen, left, baseline, quads);
            }
            pen += typeface.advance(glyph, glyphSize) * (c == '\t' ? SPACES_A_TAB : 1);
            widest = Math.max(widest, pen);
            lastTypeface = typeface;
            lastGlyph = glyph;
        }
        return widest * scale;
    }

    /** Null for what does not show: a control character, a joiner, or a mark that no font of the game's has. */
    private @Nullable Typeface typefaceOf(int codePoint) {
        int type = Character.getType(codePoint);
        if (type == Character.CONTROL || type == Character.FORMAT) {
            return null;
        }
        for (int i = 0; i < typefaces.size() - 1; i++) {
            if (typefaces.get(i).has(codePoint)) {
                return typefaces.get(i);
            }
        }
        return type == Character.NON_SPACING_MARK ? null : typefaces.get(typefaces.size() - 1);
    }

    private void draw(Typeface typeface, int glyph, float pen, float lineLeft, float baseline, Quads quads) {
        int quarters = glyphSize <= LARGEST_SHIFTED ? Math.round(4 * pen) : 4 * Math.round(pen);
        GlyphAtlas.Entry entry = atlas.find(typeface, glyph, glyphSize, quarters & 3);
        if (entry.width() > 0 && entry.height() > 0) {
            // A scaled glyph's edge fades out into the clear texel around it.
            float margin = scale == 1 ? 0 : 0.5f;
            float left = lineLeft + ((quarters >> 2) + entry.left() - margin) * scale;
            float top = baseline + (entry.top() - margin) * scale;
            quads.add(
                    entry.page(),
                    left,
                    top,
                    left + (entry.width() + 2 * margin) * scale,
                    top + (entry.height() + 2 * margin) * scale,
                    (entry.x() - margin) / GlyphAtlas.SIDE,
                    (entry.y() - margin) / GlyphAtlas.SIDE,
                    (entry.x() + entry.width() + margin) / GlyphAtlas.SIDE,
                    (entry.y() + entry.height() + margin) / GlyphAtlas.SIDE);
        }
    }

    private float pixels(float ems) {
        return (float) Math.rint(ems * glyphSize * scale);
    }
}

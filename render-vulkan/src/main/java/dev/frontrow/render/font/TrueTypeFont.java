package dev.frontrow.render.font;

import dev.frontrow.BadInputException;
import java.util.HashMap;
import java.util.Map;

/** A font file with TrueType outlines. Its hints are not run. Every outline is checked at once, so drawing cannot fail. */
public final class TrueTypeFont implements Typeface {
    private static final Map<String, String> OTHER_FORMATS =
            Map.of("OTTO", "has PostScript (CFF) outlines", "wOFF", "is a WOFF file", "wOF2", "is a WOFF2 file");

    private final String name;
    private final Map<String, FontTable> tables = new HashMap<>();
    private final float emsAUnit;
    private final float ascent;
    private final float lineHeight;
    private final int[] advances;
    private final CharacterMap characters;
    private final GlyphOutlines outlines;
    private final Kerning kerning;

    /** Keeps {@code bytes}, or throws a {@link BadInputException}. Of a collection, it takes the first font. */
    public TrueTypeFont(String name, byte[] bytes) {
        this.name = name;
        listTables(new FontTable(name, bytes));
        FontTable head = table("head");
        head.require(head.u16(18) >= 16 && head.u16(18) <= 16_384, "has an em size outside 16 to 16384 units");
        emsAUnit = 1f / head.u16(18);
        int glyphs = table("maxp").u16(4);

        FontTable header = table("hhea");
        int above = header.s16(4);
        int below = Math.abs(header.s16(6));
        int gap = Math.max(0, header.s16(8));
        header.require(above + below > 0, "has a line height of 0 or less");
        ascent = (above + gap / 2f) * emsAUnit;
        lineHeight = (above + below + gap) * emsAUnit;
        header.require(header.u16(34) > 0, "has no glyph widths");
        advances = new int[Math.min(header.u16(34), glyphs)];
        for (int glyph = 0; glyph < advances.length; glyph++) {
            advances[glyph] = table("hmtx").u16(4 * glyph);
        }

        characters = new CharacterMap(table("cmap"), glyphs);
        outlines = new GlyphOutlines(table("glyf"), table("loca"), head.u16(50) != 0, glyphs);
        kerning = new Kerning(tables.get("GPOS"), tables.get("kern"));
    }

    @Override
    public int glyphOf(int codePoint) {
        int glyph = characters.glyphOf(codePoint);
        return glyph == 0 ? MISSING : glyph;
    }

    @Override
    public float ascent() {
        return ascent;
    }

    @Override
    public float lineHeight() {
        return lineHeight;
    }

    @Override
    public float advance(int glyph, int size) {
        return advances[Math.min(glyph, advances.length - 1)] * emsAUnit * size;
    }

    @Override
    public float kerning(int left, int right) {
        return kerning.between(left, right) * emsAUnit;
    }

    @Override
    public GlyphImage render(int glyph, int size, float shift) {
        Outline outline = outlines.read(glyph);
        outline.transform(0, size * emsAUnit, 0, 0, -size * emsAUnit);
        outline.translate(0, shift, 0);
        return OutlineRasterizer.fill(outline);
    }

    private void listTables(FontTable file) {
        FontTable list = file.length >= 16 && file.tag(0).equals("ttcf") ? file.from(file.u32(12)) : file;
        String kind = list.length < 12 ? "" : list.tag(0);
        if (!kind.equals("\0\1\0\0") && !kind.equals("true")) {
            throw new BadInputException(
                    "The font " + name + " " + OTHER_FORMATS.getOrDefault(kind, "is not a font file")
                            + ". Use a TrueType file, which usually ends in .ttf.");
        }
        for (int i = 0, at = 12; i < list.u16(4); i++, at += 16) {
            String tag = list.tag(at);
            if (tag.matches("head|maxp|hhea|hmtx|cmap|glyf|loca|GPOS|kern")) {
                tables.put(tag, file.part("its table " + tag, list.u32(at + 8), list.u32(at + 12)));
            }
        }
    }

    private FontTable table(String tag) {
        FontTable table = tables.get(tag);
        if (table == null) {
            throw new BadInputException(
                    "The font " + name + " lacks the table " + tag + ", which TrueType outlines need");
        }
        return table;
    }
}

package dev.frontrow.render.font;

import org.jspecify.annotations.Nullable;

/** A font's {@code cmap} table, in its format 4 or 12, unpacked into pages of 256 characters. */
final class CharacterMap {
    private static final int UNICODE = 0;
    private static final int WINDOWS = 3;

    private final char[] @Nullable [] pages = new char[(Character.MAX_CODE_POINT >> 8) + 1][];
    private final int glyphs;

    CharacterMap(FontTable cmap, int glyphs) {
        this.glyphs = glyphs;
        FontTable best = cmap;
        int bestFormat = 0;
        for (int i = 0, at = 4; i < cmap.u16(2); i++, at += 8) {
            int encoding = cmap.u16(at + 2);
            // Windows's 0 is for symbol fonts, whose icons are private-use characters.
            if (cmap.u16(at) == UNICODE || (cmap.u16(at) == WINDOWS && (encoding <= 1 || encoding == 10))) {
                FontTable map = cmap.from(cmap.u32(at + 4));
                if ((map.u16(0) == 4 || map.u16(0) == 12) && map.u16(0) >= bestFormat) {
                    best = map;
                    bestFormat = map.u16(0);
                }
            }
        }
        cmap.require(bestFormat != 0, "has no Unicode map of format 4 or 12");
        if (bestFormat == 4) {
            readSegments(best);
        } else {
            readGroups(best);
        }
    }

    /** 0 if there is none. */
    int glyphOf(int codePoint) {
        char[] page = pages[codePoint >> 8];
        return page == null ? 0 : page[codePoint & 0xFF];
    }

    /** Ranges must ascend. No character is visited twice, so ranges that overlap cannot multiply the work. */
    private void readSegments(FontTable map) {
        int arrayBytes = map.u16(6);
        int next = 0;
        for (int i = 0; i < arrayBytes; i += 2) {
            int first = map.u16(16 + arrayBytes + i);
            int last = Math.min(map.u16(14 + i), 0xFFFE);
            int delta = map.u16(16 + 2 * arrayBytes + i);
            int offsetAt = 16 + 3 * arrayBytes + i;
            int offset = map.u16(offsetAt);
            for (int c = Math.max(first, next); c <= last; c++) {
                int listed = offset == 0 ? c : map.u16(offsetAt + offset + 2 * (c - first));
                put(c, offset != 0 && listed == 0 ? 0 : (listed + delta) & 0xFFFF);
                next = c + 1;
            }
        }
    }

    private void readGroups(FontTable map) {
        long next = 0;
        for (int i = 0, at = 16; i < map.u32(12); i++, at += 12) {
            long first = map.u32(at);
            long last = Math.min(map.u32(at + 4), Character.MAX_CODE_POINT);
            long firstGlyph = map.u32(at + 8);
            for (long c = Math.max(first, next); c <= last; c++) {
                put((int) c, firstGlyph + c - first);
                next = c + 1;
            }
        }
    }

    private void put(int codePoint, long glyph) {
        if (glyph > 0 && glyph < glyphs) {
            char[] page = pages[codePoint >> 8];
            if (page == null) {
                page = new char[256];
                pages[codePoint >> 8] = page;
            }
            page[codePoint & 0xFF] = (char) glyph;
        }
    }
}

package dev.frontrow.render.font;

import dev.frontrow.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pair adjustments of a font's {@code kern} feature in {@code GPOS}, or else those of its older {@code kern} table. */
final class Kerning {
    private static final int PAIR_LOOKUP = 2;
    private static final int EXTENSION_LOOKUP = 9;
    private static final int X_ADVANCE = 4;
    private static final int MOST_SUBTABLES = 1024;
    private static final int NOT_COVERED = Integer.MIN_VALUE;

    /** Each with its subtables, of which the first that covers a pair decides. */
    private final List<List<FontTable>> lookups = new ArrayList<>();

    private final @Nullable FontTable oldPairs;

    /** Checking every pair would take too long, so a fault that is met later ends the kerning, and not the game. */
    private volatile boolean damaged;

    Kerning(@Nullable FontTable gpos, @Nullable FontTable kern) {
        if (gpos != null && gpos.u16(6) != 0 && gpos.u16(8) != 0) {
            readLookups(gpos.from(gpos.u16(8)), kernLookups(gpos.from(gpos.u16(6))));
        }
        // Version 0, and a first subtable that is horizontal and of format 0.
        boolean usable = kern != null && kern.length >= 18 && kern.u16(0) == 0 && kern.u16(8) == 1;
        oldPairs = usable && lookups.isEmpty() ? kern : null;
    }

    /** In the font's units. */
    int between(int left, int right) {
        try {
            return damaged ? 0 : oldPairs != null ? inOldTable(oldPairs, left, right) : inLookups(left, right);
        } catch (BadInputException e) {
            damaged = true;
            System.getLogger("dev.frontrow.render")
                    .log(System.Logger.Level.WARNING, e.getMessage() + ". Its kerning is off.");
            return 0;
        }
    }

    private static BitSet kernLookups(FontTable features) {
        var numbers = new BitSet();
        for (int i = 0, at = 2; i < features.u16(0); i++, at += 6) {
            int feature = features.u16(at + 4);
            int count = features.tag(at).equals("kern") ? Math.min(features.u16(feature + 2), MOST_SUBTABLES) : 0;
            for (int j = 0; j < count; j++) {
                numbers.set(features.u16(feature + 4 + 2 * j));
            }
        }
        return numbers;
    }

    private void readLookups(FontTable list, BitSet numbers) {
        int left = MOST_SUBTABLES;
        for (int number : numbers.stream().toArray()) {
            FontTable lookup = list.from(list.u16(2 + 2 * number));
            var subtables = new ArrayList<FontTable>();
            for (int i = 0; i < lookup.u16(4) && left > 0; i++, left--) {
                FontTable subtable = lookup.from(lookup.u16(6 + 2 * i));
                if (lookup.u16(0) == PAIR_LOOKUP) {
                    subtables.add(subtable);
                } else if (lookup.u16(0) == EXTENSION_LOOKUP && subtable.u16(2) == PAIR_LOOKUP) {
                    subtables.add(subtable.from(subtable.u32(4)));
                }
            }
            if (!subtables.isEmpty()) {
                lookups.add(subtables);
            }
        }
    }

    /** A font may repeat a pair in the lookup of each script, so the first that adjusts it wins. */
    private int inLookups(int left, int right) {
        for (int i = 0; i < lookups.size(); i++) {
            int value = NOT_COVERED;
            for (int j = 0; j < lookups.get(i).size() && value == NOT_COVERED; j++) {
                value = inSubtable(lookups.get(i).get(j), left, right);
            }
            if (value != NOT_COVERED && value != 0) {
                return value;
            }
        }
        return 0;
    }

    private static int inSubtable(FontTable table, int left, int right) {
        int index = coverageIndex(table, table.u16(2), left);
        if (index < 0) {
            return NOT_COVERED;
        }
        int fields = table.u16(4);
        int valueBytes = 2 * (Integer.bitCount(fields) + Integer.bitCount(table.u16(6)));
        int value;
        if (table.u16(0) == 1) {
            int set = table.u16(10 + 2 * index);
            int pair = find(table, set + 2, table.u16(set), 2 + valueBytes, 0, right);
            if (pair < 0) {
                return NOT_COVERED;
            }
            value = pair + 2;
        } else {
            int cell = classOf(table, table.u16(8), left) * table.u16(14) + classOf(table, table.u16(10), right);
            value = 16 + cell * valueBytes;
        }
        return (fields & X_ADVANCE) == 0 ? 0 : table.s16(value + 2 * Integer.bitCount(fields & (X_ADVANCE - 1)));
    }

    private static int coverageIndex(FontTable table, int at, int glyph) {
        boolean listed = table.u16(at) == 1;
        int found = find(table, at + 4, table.u16(at + 2), listed ? 2 : 6, listed ? 0 : 2, glyph);
        return found < 0 ? -1 : listed ? (found - at - 4) / 2 : table.u16(found + 4) + glyph - table.u16(found);
    }

    private static int classOf(FontTable table, int at, int glyph) {
        if (table.u16(at) == 1) {
            int index = glyph - table.u16(at + 2);
            return index >= 0 && index < table.u16(at + 4) ? table.u16(at + 6 + 2 * index) : 0;
        }
        int found = find(table, at + 4, table.u16(at + 2), 6, 2, glyph);
        return found < 0 ? 0 : table.u16(found + 4);
    }

    /** Where the record is whose range holds a glyph, or -1. A record starts with its first glyph. */
    private static int find(FontTable table, int start, int count, int stride, int lastGlyphAt, int glyph) {
        for (int low = 0, high = count - 1; low <= high; ) {
            int middle = (low + high) >>> 1;
            int at = start + middle * stride;
            if (glyph < table.u16(at)) {
                high = middle - 1;
            } else if (glyph > table.u16(at + lastGlyphAt)) {
                low = middle + 1;
            } else {
                return at;
            }
        }
        return -1;
    }

    private static int inOldTable(FontTable kern, int left, int right) {
        long pair = (long) left << 16 | right;
        for (int low = 0, high = kern.u16(10) - 1; low <= high; ) {
            int middle = (low + high) >>> 1;
            long found = kern.u32(18 + 6 * middle);
            if (pair < found) {
                high = middle - 1;
            } else if (pair > found) {
                low = middle + 1;
            } else {
                return kern.s16(22 + 6 * middle);
            }
        }
        return 0;
    }
}

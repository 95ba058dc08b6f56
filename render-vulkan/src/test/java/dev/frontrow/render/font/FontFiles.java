package dev.frontrow.render.font;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A tiny TrueType font, with an em of 100 units and a line from 80 to -20. Every glyph advances by an em.
 *
 * <ul>
 *   <li>A is a square of 80 with a hole of 40 in its middle;
 *   <li>B has only control points, the corners of that square;
 *   <li>C is composed of two A at half their size, the second 40 to the right and 40 up;
 *   <li>U+1F600 is A too, where the map has format 12.
 * </ul>
 *
 * <p>In GPOS, AB is kerned by -20 as a pair and BA by -30 by classes. The older table has -10 for AB.
 */
public final class FontFiles {
    final Map<String, int[]> tables = new LinkedHashMap<>();

    public FontFiles() {
        int[] head = new int[27];
        head[9] = 100;
        int[] header = new int[18];
        header[2] = 80;
        header[3] = -20;
        header[17] = 1;
        tables.put("head", head);
        tables.put("hhea", header);
        put("maxp", "1 0 4");
        put("hmtx", "100 0");
        put("cmap", "0 1  3 10 0 12  12 0 0 40 0 0 0 2  0 65 0 67 0 1  1 0xF600 1 0xF600 0 1");
        put("loca", "0 0 28 45 58");
        put(
                "glyf",
                "2 0 0 80 80 3 7 0 0x0101 0x0101 0x0101 0x0101 0 0 80 0 -60 40 0 -40 0 80 0 -80 20 0 40 0"
                        + "  1 0 0 80 80 3 0 0 0 0 0 80 0 0 80 0 -80"
                        + "  -1 0 0 80 80 0x2A 1 0 0x2000 0x0A 1 0x2828 0x2000");
        put("kern", "0 1  0 20 1 1 0 0 0  1 2 -10");
        put(
                "GPOS",
                "1 0 0 10 24  1 0x6B65 0x726E 8 0 1 0  1 4  2 0 2 10 34"
                        + "  1 12 4 0 1 18  1 1 1  1 2 -20"
                        + "  2 24 4 0 34 42 2 2 0 0 0 -30  2 1 2 2 0  1 2 1 1  2 1 1 1 1");
    }

    /** Sets a table from 16-bit words. */
    FontFiles put(String tag, String words) {
        tables.put(
                tag, Arrays.stream(words.split(" +")).mapToInt(Integer::decode).toArray());
        return this;
    }

    public byte[] bytes() {
        int at = 12 + 16 * tables.size();
        ByteBuffer file = ByteBuffer.allocate(at
                + tables.values().stream().mapToInt(words -> 2 * words.length).sum());
        file.putInt(0x10000).putShort((short) tables.size()).position(12);
        for (Map.Entry<String, int[]> table : tables.entrySet()) {
            file.put(table.getKey().getBytes(StandardCharsets.US_ASCII))
                    .putInt(0)
                    .putInt(at)
                    .putInt(2 * table.getValue().length);
            for (int word : table.getValue()) {
                file.putShort(at, (short) word);
                at += 2;
            }
        }
        return file.array();
    }
}

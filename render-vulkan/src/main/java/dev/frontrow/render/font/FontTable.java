package dev.frontrow.render.font;

import dev.frontrow.BadInputException;

/** A range of a font file, read big-endian. Reading outside it throws, with the names of the font and the table. */
final class FontTable {
    final int length;

    private final String font;
    private final String name;
    private final byte[] file;
    private final int start;

    /** The whole file. */
    FontTable(String font, byte[] file) {
        this(font, "its list of tables", file, 0, file.length);
    }

    private FontTable(String font, String name, byte[] file, int start, int length) {
        this.font = font;
        this.name = name;
        this.file = file;
        this.start = start;
        this.length = length;
    }

    FontTable part(String partName, long offset, long size) {
        if (offset < 0 || size < 0 || offset + size > length) {
            throw damaged(partName + " lies outside the file or its table");
        }
        return new FontTable(font, partName, file, start + (int) offset, (int) size);
    }

    /** The rest of it, under the same name. */
    FontTable from(long offset) {
        return part(name, offset, length - offset);
    }

    int u8(int at) {
        if (at < 0 || at >= length) {
            throw damaged(name + " ends early");
        }
        return file[start + at] & 0xFF;
    }

    int u16(int at) {
        return u8(at) << 8 | u8(at + 1);
    }

    int s16(int at) {
        return (short) u16(at);
    }

    long u32(int at) {
        return (long) u16(at) << 16 | u16(at + 2);
    }

    String tag(int at) {
        return new String(new char[] {(char) u8(at), (char) u8(at + 1), (char) u8(at + 2), (char) u8(at + 3)});
    }

    void require(boolean holds, String otherwise) {
        if (!holds) {
            throw damaged(name + " " + otherwise);
        }
    }

    private BadInputException damaged(String why) {
        return new BadInputException("The font " + font + " is damaged: " + why);
    }
}

package dev.frontrow.assets.image;

import java.nio.ByteBuffer;

/** A stream of BasisLZ: bits from the lowest up, and Huffman codes as Deflate assigns them. */
final class Etc1sBitReader {
    private static final int LONGEST_CODE = 16;

    /** The order in which a table gives the lengths of the codes for its own code lengths. */
    private static final int[] LENGTH_ORDER = {17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16
    };

    /** A Huffman code: how many symbols have each length, and the symbols from the shortest code to the longest. */
    static final class Code {
        private final int[] counts = new int[LONGEST_CODE + 1];
        private char[] symbols = {};
    }

    private final ByteBuffer data;
    private final String name;
    private int current;
    private int left;

    Etc1sBitReader(ByteBuffer data, String name) {
        this.data = data;
        this.name = name;
    }

    void require(boolean sound) throws KtxFormatException {
        if (!sound) {
            throw new KtxFormatException("the KTX2's ETC1S data is corrupt in its " + name);
        }
    }

    int bits(int count) throws KtxFormatException {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value |= bit() << i;
        }
        return value;
    }

    /** A number in groups of {@code width} bits, each followed by a bit that says whether more come. */
    int variableLength(int width) throws KtxFormatException {
        int value = 0;
        for (int shift = 0; ; shift += width) {
            require(shift + width <= 28);
            value |= bits(width) << shift;
            if (bit() == 0) {
                return value;
            }
        }
    }

    int symbol(Code code) throws KtxFormatException {
        int offset = 0;
        int skipped = 0;
        for (int length = 1; ; length++) {
            require(length <= LONGEST_CODE);
            offset = 2 * offset + bit();
            if (offset < code.counts[length]) {
                return code.symbols[skipped + offset];
            }
            offset -= code.counts[length];
            skipped += code.counts[length];
        }
    }

    /** Reads a Huffman table that has from one to {@code alphabet} symbols. */
    Code code(int alphabet) throws KtxFormatException {
        byte[] lengths = new byte[bits(14)];
        int given = bits(5);
        require(lengths.length >= 1 && given >= 1 && given <= LENGTH_ORDER.length);
        byte[] lengthLengths = new byte[LENGTH_ORDER.length];
        for (int i = 0; i < given; i++) {
            lengthLengths[LENGTH_ORDER[i]] = (byte) bits(3);
        }
        Code lengthCode = build(lengthLengths, lengthLengths.length);
        for (int at = 0; at < lengths.length; ) {
            int symbol = symbol(lengthCode);
            int run =
                    switch (symbol) {
                        case 17 -> bits(3) + 3;
                        case 18 -> bits(7) + 11;
                        case 19 -> bits(2) + 3;
                        case 20 -> bits(7) + 7;
                        default -> 1;
                    };
            // 17 and 18 are runs of zeros; 19 and 20 repeat the last length.
            boolean repeats = symbol >= 19;
            require(run <= lengths.length - at && (!repeats || (at > 0 && lengths[at - 1] != 0)));
            int length = repeats ? lengths[at - 1] : symbol > LONGEST_CODE ? 0 : symbol;
            for (; run > 0; run--) {
                lengths[at++] = (byte) length;
            }
        }
        return build(lengths, alphabet);
    }

    private Code build(byte[] lengths, int alphabet) throws KtxFormatException {
        var code = new Code();
        for (int length : lengths) {
            code.counts[length]++;
        }
        code.symbols = new char[lengths.length - code.counts[0]];
        int[] next = new int[LONGEST_CODE + 2];
        int unassigned = 1;
        for (int length = 1; length <= LONGEST_CODE; length++) {
            next[length + 1] = next[length] + code.counts[length];
            unassigned = 2 * unassigned - code.counts[length];
        }
        // Every string of bits must have a meaning, except in a code of one symbol, which takes one bit.
        require(unassigned == 0 || (code.symbols.length == 1 && code.counts[1] == 1));
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            if (lengths[symbol] != 0) {
                require(symbol < alphabet);
                code.symbols[next[lengths[symbol]]++] = (char) symbol;
            }
        }
        return code;
    }

    private int bit() throws KtxFormatException {
        if (left == 0) {
            require(data.hasRemaining());
            current = data.get();
            left = Byte.SIZE;
        }
        int bit = current & 1;
        current >>= 1;
        left--;
        return bit;
    }
}

package dev.frontrow.assets.image;

import dev.frontrow.assets.image.Etc1sBitReader.Code;
import java.nio.ByteBuffer;

/**
 * Walks every bit of ETC1S data as the transcoder will, producing nothing. The transcoder goes on after a
 * codebook fails to load, and then ends the process. The format is BasisLZ, from the KTX 2.0 specification.
 */
final class Etc1sValidator {
    private static final int GLOBAL_HEADER_BYTES = 20;
    private static final int IMAGE_ENTRY_BYTES = 20;

    private static final int REPEAT_PREDICTIONS = 256;
    private static final int LONG_RUN = 63;
    private static final int SHORTEST_RUN = 3;
    private static final int LEFT = 0;
    private static final int ABOVE = 1;
    private static final int ABOVE_LEFT = 2;

    private final ByteBuffer global;
    private final int firstLevel;
    private final boolean alpha;
    private final int selectors;
    private final int history;
    private final Code predictionCode;
    private final Code endpointCode;
    private final Code selectorCode;
    private final Code runCode;

    /** Checks the codebooks, in global data that has entries for {@code levels} levels from {@code firstLevel} on. */
    Etc1sValidator(ByteBuffer global, int firstLevel, int levels, boolean alpha) throws KtxFormatException {
        this.global = global;
        this.firstLevel = firstLevel;
        this.alpha = alpha;
        long at = entryOffset(levels);
        int endpoints = global.getChar(0);
        selectors = global.getChar(2);
        checkEndpoints(stream(global, at, global.getInt(4), "endpoints"), endpoints);
        at += global.getInt(4);
        checkSelectors(stream(global, at, global.getInt(8), "selectors"));
        at += global.getInt(8);
        Etc1sBitReader tables = stream(global, at, global.getInt(12), "tables");
        tables.require(global.getInt(16) == 0 && at + global.getInt(12) == global.limit());
        predictionCode = tables.code(REPEAT_PREDICTIONS + 1);
        // An endpoint is a step from the last that wraps round, so any step below their count is in range.
        endpointCode = tables.code(endpoints);
        selectorCode = tables.code(Integer.MAX_VALUE);
        runCode = tables.code(LONG_RUN + 1);
        history = tables.bits(13);
        // The transcoder starts to write in the middle of its history, and needs room after that.
        tables.require(history >= 2);
    }

    /** Where an entry starts in the global data. The codebooks start where one more would. */
    static int entryOffset(int index) {
        return GLOBAL_HEADER_BYTES + index * IMAGE_ENTRY_BYTES;
    }

    void checkLevel(int level, ByteBuffer data, int width, int height) throws KtxFormatException {
        int entry = entryOffset(level - firstLevel);
        // After the entry's flags come the offset and length of the colour slice, then of the alpha slice.
        for (int slice = entry + 4; slice <= entry + (alpha ? 12 : 4); slice += 8) {
            Etc1sBitReader bits = stream(data, global.getInt(slice), global.getInt(slice + 4), "level " + level);
            // The only flag marks a frame of video, and an opaque image has no alpha slice.
            bits.require(global.getInt(entry) == 0 && (alpha || global.getLong(entry + 12) == 0));
            checkSlice(bits, (width + 3) / 4, (height + 3) / 4);
        }
    }

    private static Etc1sBitReader stream(ByteBuffer data, long offset, long length, String name)
            throws KtxFormatException {
        if (offset < 0 || length <= 0 || offset + length > data.limit()) {
            throw new KtxFormatException("the KTX2's ETC1S data has no room for its " + name);
        }
        return new Etc1sBitReader(data.slice((int) offset, (int) length), name);
    }

    private static void checkEndpoints(Etc1sBitReader bits, int count) throws KtxFormatException {
        bits.require(count > 0);
        Code[] colorCodes = {bits.code(32), bits.code(32), bits.code(32)};
        Code intensityCode = bits.code(8);
        int[] color = bits.bits(1) == 1 ? new int[] {16} : new int[] {16, 16, 16};
        for (int i = 0; i < count; i++) {
            bits.symbol(intensityCode);
            for (int channel = 0; channel < color.length; channel++) {
                Code code = colorCodes[color[channel] <= 9 ? 0 : color[channel] <= 21 ? 1 : 2];
                color[channel] = (color[channel] + bits.symbol(code)) & 31;
            }
        }
    }

    private void checkSelectors(Etc1sBitReader bits) throws KtxFormatException {
        // The first two bits choose codebooks that were withdrawn from the format.
        bits.require(selectors > 0 && bits.bits(2) == 0);
        Code code = bits.bits(1) == 1 ? null : bits.code(256);
        for (int row = 0; row < 4 * selectors; row++) {
            if (code == null || row < 4) {
                bits.bits(8);
            } else {
                bits.symbol(code);
            }
        }
    }

    /** One symbol predicts the endpoints of four blocks, two bits each: two in this row and two in the next. */
    private void checkSlice(Etc1sBitReader bits, int columns, int rows) throws KtxFormatException {
        int[] groups = new int[(columns + 1) / 2];
        int group = 0;
        int repeats = 0;
        int selectorRun = 0;
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                if (x % 2 == 0 && y % 2 == 0) {
                    if (repeats == 0) {
                        int symbol = bits.symbol(predictionCode);
                        repeats = symbol == REPEAT_PREDICTIONS ? bits.variableLength(4) + SHORTEST_RUN : 1;
                        group = symbol == REPEAT_PREDICTIONS ? group : symbol;
                    }
                    repeats--;
                    groups[x / 2] = group;
                }
                switch (groups[x / 2] >> (y % 2 * 4 + x % 2 * 2) & 3) {
                    case LEFT -> bits.require(x > 0);
                    case ABOVE -> bits.require(y > 0);
                    case ABOVE_LEFT -> bits.require(x > 0 && y > 0);
                    default -> bits.symbol(endpointCode);
                }
                selectorRun = (selectorRun == 0 ? readSelectors(bits, columns * rows) : selectorRun) - 1;
            }
        }
        bits.require(repeats == 0);
    }

    /** Reads a selector, a place in the history, or a run, and returns how many blocks it covers. */
    private int readSelectors(Etc1sBitReader bits, int blocks) throws KtxFormatException {
        int symbol = bits.symbol(selectorCode);
        if (symbol < selectors + history) {
            return 1;
        }
        bits.require(symbol == selectors + history);
        int run = bits.symbol(runCode);
        run = SHORTEST_RUN + (run == LONG_RUN ? bits.variableLength(7) : run);
        bits.require(run <= blocks);
        return run;
    }
}

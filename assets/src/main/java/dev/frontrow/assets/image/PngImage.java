package dev.frontrow.assets.image;

import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.lwjgl.system.MemoryUtil;

/**
 * A PNG. Checksums and one pass of inflation find every fault that decoding would, at a small part of the cost, and
 * the decoder is shown only the chunks that were checked.
 */
final class PngImage extends StbImage {
    private static final int PLTE = 0x504c5445;
    private static final int TRNS = 0x74524e53;
    private static final int IDAT = 0x49444154;
    private static final int IEND = 0x49454e44;
    private static final int ANCILLARY = 0x20000000;

    /** A chunk's length, type and checksum. */
    private static final int FRAME = 12;

    private static final int ZLIB_HEADER = 2;
    private static final int FULL_PALETTE = 256 * 3;
    private static final int SCRATCH_BYTES = 8 << 10;

    /** Some encoders leave padding after the last row. The decoder would keep it all in memory. */
    private static final int MAX_SURPLUS = 1 << 20;

    /** The first column and row of each pass, then its steps across and down. */
    private static final int[][] ONE_PASS = {{0, 0, 1, 1}};

    private static final int[][] ADAM7 = {
        {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
    };

    private final byte[] file;
    private final PngHeader header;

    // Where chunks start; 0 for one that is absent or of no use.
    private int palette;
    private int transparency;
    private int firstData;
    private int end;

    PngImage(String label, byte[] file) {
        super(label);
        this.file = file;
        header = PngHeader.read(label, file);
        findChunks();
    }

    @Override
    public TextureLayout size() {
        return header.size();
    }

    @Override
    long verifyBytes() {
        return 0;
    }

    @Override
    public void verify() {
        checkBeforeDecoding();
    }

    @Override
    void checkBeforeDecoding() {
        var crc = new CRC32();
        for (int chunk = 8; chunk < end; chunk = next(chunk)) {
            if ((type(chunk) & ANCILLARY) == 0 || chunk == transparency) {
                crc.reset();
                crc.update(file, chunk + 4, length(chunk) + 4);
                if ((int) crc.getValue() != intAt(next(chunk) - 4)) {
                    throw broken("the PNG's " + name(chunk) + " chunk at byte " + chunk + " fails its checksum");
                }
            }
        }
        // Without zlib's wrapper, which checkRows reads: the JDK's Adler-32 is so much faster that the time halves.
        var inflater = new Inflater(true);
        try {
            checkRows(inflater);
        } catch (DataFormatException e) {
            throw broken("the PNG's image data is corrupt: " + e.getMessage());
        } finally {
            inflater.end();
        }
    }

    @Override
    ByteBuffer nativeCopy() {
        ByteBuffer copy = MemoryUtil.memCalloc(end + FRAME + FULL_PALETTE).order(ByteOrder.BIG_ENDIAN);
        copy.put(file, 0, PngHeader.BYTES);
        if (palette != 0) {
            // Filled up with black, as browsers do: an index past the end would read the decoder's stack.
            copy.putInt(FULL_PALETTE).putInt(PLTE).put(file, palette + 8, length(palette));
            copy.position(PngHeader.BYTES + FRAME + FULL_PALETTE);
        }
        if (transparency != 0) {
            copy.put(file, transparency, FRAME + length(transparency));
        }
        for (int chunk = firstData; chunk < end; chunk = nextData(chunk)) {
            copy.put(file, chunk, FRAME + length(chunk));
        }
        return copy.putInt(0).putInt(IEND).putInt(0).flip();
    }

    private void findChunks() {
        for (int chunk = PngHeader.BYTES; end == 0; chunk = next(chunk)) {
            if (file.length - chunk < FRAME || length(chunk) < 0 || length(chunk) > file.length - chunk - FRAME) {
                throw broken("the PNG is cut short in the chunk at byte " + chunk);
            }
            int length = length(chunk);
            switch (type(chunk)) {
                case PLTE -> {
                    if (length == 0 || length > FULL_PALETTE || length % 3 != 0) {
                        throw broken("the PNG's palette cannot be " + length + " bytes long");
                    }
                    palette = header.colorType() == PngHeader.INDEXED ? chunk : 0;
                }
                case TRNS -> transparency = fitsColorType(length) ? chunk : 0;
                case IDAT -> firstData = firstData == 0 && length > 0 ? chunk : firstData;
                case IEND -> end = chunk;
                default -> {
                    if ((type(chunk) & ANCILLARY) == 0) {
                        throw broken("the PNG has an unexpected " + name(chunk) + " chunk at byte " + chunk);
                    }
                }
            }
        }
        if (firstData == 0 || (header.colorType() == PngHeader.INDEXED && palette == 0)) {
            throw broken("the PNG has no " + (firstData == 0 ? "image data" : "palette"));
        }
    }

    private boolean fitsColorType(int transparencyBytes) {
        return switch (header.colorType()) {
            case PngHeader.GREY -> transparencyBytes == 2;
            case PngHeader.RGB -> transparencyBytes == 6;
            case PngHeader.INDEXED -> transparencyBytes <= 256;
            default -> false;
        };
    }

    /** Inflates into a small buffer, looking only at the filter type that starts each row. */
    private void checkRows(Inflater inflater) throws DataFormatException {
        var rows = new Rows();
        byte[] scratch = new byte[(int) Math.min(SCRATCH_BYTES, rows.totalBytes + 1)];
        checkZlibHeader();
        var adler = new Adler32();
        long inflated = 0;
        int headerLeft = ZLIB_HEADER;
        for (int chunk = firstData; chunk < end && !inflater.finished(); chunk = nextData(chunk)) {
            int skipped = Math.min(headerLeft, length(chunk));
            headerLeft -= skipped;
            inflater.setInput(file, chunk + 8 + skipped, length(chunk) - skipped);
            for (int count; (count = inflater.inflate(scratch)) > 0; inflated += count) {
                adler.update(scratch, 0, count);
                rows.checkFilters(scratch, inflated, count);
                if (inflated > rows.totalBytes + MAX_SURPLUS) {
                    throw broken("the PNG holds far more image data than its size needs");
                }
            }
        }
        long checksum = inflater.finished() ? dataNumber(ZLIB_HEADER + inflater.getBytesRead(), Integer.BYTES) : -1;
        if (inflated < rows.totalBytes || checksum < 0) {
            throw broken("the PNG's image data ends early, after " + inflated + " of " + rows.totalBytes + " bytes");
        }
        if (checksum != adler.getValue()) {
            throw new DataFormatException("it fails its Adler-32 checksum");
        }
    }

    /** RFC 1950: deflate with a window of at most 32 KiB, no dictionary, and a multiple of 31. */
    private void checkZlibHeader() throws DataFormatException {
        long head = dataNumber(0, ZLIB_HEADER);
        if (head >= 0 && ((head & 0x8F20) != 0x0800 || head % 31 != 0)) {
            throw new DataFormatException("it does not start with a zlib header");
        }
    }

    /** A big-endian number at an offset of the image data, which any chunk can split; -1 if the data ends first. */
    private long dataNumber(long offset, int bytes) {
        long number = 0;
        long at = offset;
        int left = bytes;
        for (int chunk = firstData; chunk < end && left > 0; at -= length(chunk), chunk = nextData(chunk)) {
            for (; left > 0 && at < length(chunk); left--) {
                number = (number << 8) | (file[chunk + 8 + (int) at++] & 0xff);
            }
        }
        return left == 0 ? number : -1;
    }

    private int nextData(int chunk) {
        int next = next(chunk);
        while (next < end && type(next) != IDAT) {
            next = next(next);
        }
        return next;
    }

    private int next(int chunk) {
        return chunk + FRAME + length(chunk);
    }

    private int length(int chunk) {
        return intAt(chunk);
    }

    private int type(int chunk) {
        return intAt(chunk + 4);
    }

    private String name(int chunk) {
        return new String(file, chunk + 4, 4, StandardCharsets.ISO_8859_1).replaceAll("[^A-Za-z]", "?");
    }

    private int intAt(int at) {
        return file[at] << 24 | (file[at + 1] & 0xff) << 16 | (file[at + 2] & 0xff) << 8 | (file[at + 3] & 0xff);
    }

    /** Follows where rows start in the inflated stream. */
    private final class Rows {
        private final int[] rowBytes;
        private final long[] passEnds;
        private final long totalBytes;
        private int pass;
        private long nextRow;

        Rows() {
            int[][] passes = header.interlaced() ? ADAM7 : ONE_PASS;
            rowBytes = new int[passes.length];
            passEnds = new long[passes.length];
            long total = 0;
            for (int i = 0; i < passes.length; i++) {
                int columns = (size().width() - passes[i][0] + passes[i][2] - 1) / passes[i][2];
                int rows = (size().height() - passes[i][1] + passes[i][3] - 1) / passes[i][3];
                rowBytes[i] = columns == 0 ? 0 : 1 + (columns * header.bitsPerTexel() + 7) / 8;
                total += (long) rows * rowBytes[i];
                passEnds[i] = total;
            }
            totalBytes = total;
        }

        void checkFilters(byte[] piece, long start, int count) {
            long stop = Math.min(start + count, totalBytes);
            for (; nextRow < stop; nextRow += rowBytes[pass]) {
                while (nextRow == passEnds[pass]) {
                    pass++;
                }
                int filter = piece[(int) (nextRow - start)] & 0xff;
                if (filter > 4) {
                    throw broken("a row of the PNG has the unknown filter type " + filter);
                }
            }
        }
    }
}

package dev.frontrow.assets.image;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;

/**
 * A baseline or progressive JPEG. Its segments are checked here, because the decoder fills in whatever is missing
 * without a word, at times from memory that it never wrote.
 */
final class JpegImage extends StbImage {
    private static final int BASELINE = 0xc0;
    private static final int EXTENDED = 0xc1;
    private static final int PROGRESSIVE = 0xc2;
    private static final int HUFFMAN_TABLES = 0xc4;
    private static final int LAST_FRAME_TYPE = 0xcf;
    private static final int FIRST_RESTART = 0xd0;
    private static final int LAST_RESTART = 0xd7;
    private static final int END = 0xd9;
    private static final int SCAN = 0xda;
    private static final int QUANTIZATION_TABLES = 0xdb;

    /** Encoders write about ten. Each can cost a pass over the whole image for a few bytes of file. */
    private static final int MAX_SCANS = 100;

    private final byte[] file;
    private final TextureLayout size;

    JpegImage(String label, byte[] file) {
        super(label);
        this.file = file;
        size = new Segments(label, file.length, at -> file[at]).check();
    }

    /** Walks the segments only as far as the frame header. */
    static TextureLayout readSize(String label, ByteSource file) {
        return new Segments(label, (int) file.size(), new BufferedBytes(file)).readFrame();
    }

    @Override
    public TextureLayout size() {
        return size;
    }

    @Override
    long verifyBytes() {
        // A progressive file keeps 16-bit coefficients beside the samples of up to four components.
        return 3L * size.bytes();
    }

    @Override
    public void verify() {
        tryDecoding();
    }

    @Override
    ByteBuffer nativeCopy() {
        return MemoryUtil.memAlloc(file.length).put(0, file);
    }

    /** Gives the byte at each offset of a file, which it reads a page at a time. */
    private static final class BufferedBytes implements IntUnaryOperator {
        private static final int PAGE = 1024;

        private final ByteSource file;
        private byte[] page = {};
        private int start;

        BufferedBytes(ByteSource file) {
            this.file = file;
        }

        @Override
        public int applyAsInt(int at) {
            if (at < start || at - start >= page.length) {
                start = at;
                page = file.bytes(at, (int) Math.min(PAGE, file.size() - at));
            }
            return page[at - start];
        }
    }

    /** One walk over the file. */
    private static final class Segments {
        private final String label;
        private final int length;
        private final IntUnaryOperator bytes;
        private @Nullable TextureLayout frame;
        private boolean progressive;
        private int componentsAt;
        private int components;
        private int scans;

        // Sets of small numbers, one bit each.
        private int huffmanTables;
        private int quantizationTables;
        private int scannedComponents;

        Segments(String label, int length, IntUnaryOperator bytes) {
            this.label = label;
            this.length = length;
            this.bytes = bytes;
        }

        TextureLayout readFrame() {
            int at = nextMarker(2);
            while (frame == null) {
                if (byteAt(at) == END) {
                    throw broken("the JPEG lacks image data");
                }
                at = nextMarker(segment(at));
            }
            return frame;
        }

        TextureLayout check() {
            int at = nextMarker(2);
            while (byteAt(at) != END) {
                at = nextMarker(segment(at));
            }
            if (frame == null || scannedComponents != (1 << components) - 1) {
                throw broken("the JPEG lacks image data");
            }
            for (int i = 0; i < components; i++) {
                int table = byteAt(componentsAt + 3 * i + 2);
                require(table < 4 && (quantizationTables >> table & 1) != 0, "choice of quantization table");
            }
            // Every block of 8x8 texels takes at least one bit.
            if (at < frame.width() * frame.height() / 512) {
                throw broken("the JPEG has too little data for " + frame.width() + "x" + frame.height() + " texels");
            }
            return frame;
        }

        /** Checks the segment whose marker is at this offset, and returns where it ends. */
        private int segment(int at) {
            int marker = byteAt(at);
            int start = at + 3;
            int end = at + 1 + shortAt(at + 1);
            require(end >= start, "segment length");
            switch (marker) {
                case BASELINE, EXTENDED, PROGRESSIVE -> frame(marker, start, end);
                case HUFFMAN_TABLES -> huffmanTables(start, end);
                case QUANTIZATION_TABLES -> quantizationTables(start, end);
                case SCAN -> scan(start, end);
                default -> {
                    if (marker > PROGRESSIVE && marker <= LAST_FRAME_TYPE) {
                        throw broken("is a lossless, hierarchical or arithmetic JPEG; save it as a baseline one");
                    }
                }
            }
            return end;
        }

        private void frame(int marker, int start, int end) {
            require(frame == null, "second frame header");
            if (byteAt(start) != 8) {
                throw broken("is a " + byteAt(start) + "-bit JPEG; save it with 8 bits");
            }
            frame = checkedSize(label, shortAt(start + 3), shortAt(start + 1));
            progressive = marker == PROGRESSIVE;
            components = byteAt(start + 5);
            componentsAt = start + 6;
            require(components >= 1 && components <= 4 && end == componentsAt + 3 * components, "frame header");
        }

        private void huffmanTables(int start, int end) {
            int at = start;
            while (at < end) {
                int id = byteAt(at);
                int codes = 0;
                int room = 1;
                for (int bits = 1; bits <= 16; bits++) {
                    codes += byteAt(at + bits);
                    room = 2 * room - byteAt(at + bits);
                }
                at += 17 + codes;
                require((id & ~0x13) == 0 && codes <= 256 && room >= 0 && at <= end, "Huffman table");
                huffmanTables |= 1 << id;
            }
        }

        private void quantizationTables(int start, int end) {
            int at = start;
            while (at < end) {
                int id = byteAt(at);
                at += id < 0x10 ? 65 : 129;
                require((id & ~0x13) == 0 && at <= end, "quantization table");
                quantizationTables |= 1 << (id & 3);
            }
        }

        private void scan(int start, int end) {
            if (++scans > MAX_SCANS) {
                throw overLimit(label, "the JPEG has more scans than the limit of " + MAX_SCANS);
            }
            int count = byteAt(start);
            require(count >= 1 && count <= components && end == start + 4 + 2 * count, "scan header");
            boolean startsDc = !progressive || (byteAt(end - 3) == 0 && byteAt(end - 1) < 0x10);
            boolean hasAc = !progressive || byteAt(end - 3) != 0;
            for (int i = 0; i < count; i++) {
                int component = component(byteAt(start + 1 + 2 * i));
                int tables = byteAt(start + 2 + 2 * i);
                boolean dcDefined = (huffmanTables >> (tables >> 4) & 1) != 0;
                boolean acDefined = (huffmanTables >> (0x10 | (tables & 0xf)) & 1) != 0;
                require((dcDefined || !startsDc) && (acDefined || !hasAc), "choice of Huffman table");
                scannedComponents |= startsDc ? 1 << component : 0;
                require((scannedComponents >> component & 1) != 0, "order of scans");
            }
        }

        private int component(int id) {
            for (int i = 0; i < components; i++) {
                if (byteAt(componentsAt + 3 * i) == id) {
                    return i;
                }
            }
            throw broken("a scan of the JPEG names a component that it lacks");
        }

        /** Skips coded data and padding, to the byte that gives the next marker's type. */
        private int nextMarker(int from) {
            for (int at = from; ; at++) {
                if (byteAt(at) == 0xff) {
                    int type = byteAt(at + 1);
                    if (type != 0 && type != 0xff && (type < FIRST_RESTART || type > LAST_RESTART)) {
                        return at + 1;
                    }
                }
            }
        }

        private void require(boolean sound, String part) {
            if (!sound) {
                throw broken("the JPEG has a bad " + part);
            }
        }

        private BadInputException broken(String problem) {
            return EncodedImage.broken(label, problem);
        }

        private int shortAt(int at) {
            return byteAt(at) << 8 | byteAt(at + 1);
        }

        private int byteAt(int at) {
            if (at >= length) {
                throw broken("the JPEG is cut short");
            }
            return bytes.applyAsInt(at) & 0xff;
        }
    }
}

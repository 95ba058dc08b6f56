package dev.frontrow.assets.source;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;

/** Bytes that are read a piece at a time, so that a large file is never on the heap whole. For one thread. */
public abstract class ByteSource implements AutoCloseable {
    /** The most that can be read in one piece. */
    public static final int MAX_PIECE = 2047 << 20;

    public static ByteSource of(byte[] bytes) {
        return new InMemory(bytes);
    }

    static ByteSource open(Path file, String label) throws IOException {
        return new OnDisk(file, label);
    }

    public abstract long size();

    /** A little-endian buffer that holds a range that the caller has checked. It may share this blob's memory. */
    public abstract ByteBuffer view(long offset, int length);

    /** The same range in an array of its own size. */
    public abstract byte[] bytes(long offset, int length);

    @Override
    public void close() {}

    private static final class InMemory extends ByteSource {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public ByteBuffer view(long offset, int length) {
            return ByteBuffer.wrap(bytes, (int) offset, length).slice().order(ByteOrder.LITTLE_ENDIAN);
        }

        @Override
        public byte[] bytes(long offset, int length) {
            return length == bytes.length ? bytes : Arrays.copyOfRange(bytes, (int) offset, (int) offset + length);
        }
    }

    /** Not mapped: a mapping cannot be released on Java 17, and faults if an exporter rewrites the file. */
    private static final class OnDisk extends ByteSource {
        /** Each read passes through a native buffer of its own size. */
        private static final int STEP = 1 << 20;

        private final RandomAccessFile file;
        private final String label;
        private final long size;

        OnDisk(Path path, String label) throws IOException {
            this.label = label;
            size = path.toFile().length();
            file = new RandomAccessFile(path.toFile(), "r");
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        public ByteBuffer view(long offset, int length) {
            return ByteBuffer.wrap(bytes(offset, length)).order(ByteOrder.LITTLE_ENDIAN);
        }

        @Override
        public byte[] bytes(long offset, int length) {
            byte[] bytes = new byte[length];
            try {
                file.seek(offset);
                for (int at = 0; at < length; at += STEP) {
                    file.readFully(bytes, at, Math.min(STEP, length - at));
                }
            } catch (IOException e) {
                throw unreadable(e);
            }
            return bytes;
        }

        @Override
        public void close() {
            try {
                file.close();
            } catch (IOException e) {
                throw unreadable(e);
            }
        }

        private BadInputException unreadable(IOException e) {
            return new BadInputException(label + ": cannot be read: " + FileErrors.reason(e), e);
        }
    }
}

package dev.frontrow.assets.source;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/**
 * An open file, or a part of one, that is read a piece at a time so that it is never on the heap whole. For one thread.
 * A read that fails throws {@link BadInputException}; an interrupt has no effect on it.
 */
public abstract class ByteSource implements AutoCloseable {
    /** The most that can be read in one piece. */
    public static final int MAX_PIECE = 2047 << 20;

    /** Small enough to stay in the cache. The JDK passes each read through a native buffer of the read's size. */
    private static final int STEP = 64 << 10;

    private static final ThreadLocal<byte[]> TRANSFER = ThreadLocal.withInitial(() -> new byte[STEP]);

    private final long size;

    ByteSource(long size) {
        this.size = size;
    }

    static ByteSource of(byte[] bytes) {
        return new InMemory(bytes);
    }

    public final long size() {
        return size;
    }

    /** Fills {@code destination} from index 0 to its limit, with a range that the caller has checked. */
    public abstract void read(long offset, ByteBuffer destination);

    /** A little-endian heap buffer that holds a range that the caller has checked. It may share this one's memory. */
    public ByteBuffer view(long offset, int length) {
        return ByteBuffer.wrap(bytes(offset, length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The same range in an array of its own size, which must not be written to. */
    public byte[] bytes(long offset, int length) {
        byte[] bytes = new byte[length];
        read(offset, ByteBuffer.wrap(bytes));
        return bytes;
    }

    /** A part of this. Closing it closes the whole. */
    final ByteSource slice(long offset, long length) {
        return offset == 0 && length == size ? this : new Slice(this, offset, length);
    }

    @Override
    public void close() {}

    /** A source that reads through one of the JDK's classes, which fill only arrays. */
    abstract static class Streamed extends ByteSource {
        private final String label;

        Streamed(String label, long size) {
            super(size);
            this.label = label;
        }

        abstract void readFully(long offset, byte[] into, int at, int length) throws IOException;

        abstract void release() throws IOException;

        @Override
        public final void read(long offset, ByteBuffer destination) {
            try {
                for (int at = 0; at < destination.limit(); at += STEP) {
                    int length = Math.min(STEP, destination.limit() - at);
                    if (destination.hasArray()) {
                        readFully(offset + at, destination.array(), destination.arrayOffset() + at, length);
                    } else {
                        byte[] transfer = TRANSFER.get();
                        readFully(offset + at, transfer, 0, length);
                        destination.put(at, transfer, 0, length);
                    }
                }
            } catch (IOException e) {
                throw FileErrors.unreadable(label, e);
            }
        }

        @Override
        public final void close() {
            try {
                release();
            } catch (IOException e) {
                throw FileErrors.unreadable(label, e);
            }
        }
    }

    private static final class InMemory extends ByteSource {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            super(bytes.length);
            this.bytes = bytes;
        }

        @Override
        public void read(long offset, ByteBuffer destination) {
            destination.put(0, bytes, (int) offset, destination.limit());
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

    private static final class Slice extends ByteSource {
        private final ByteSource whole;
        private final long start;

        Slice(ByteSource whole, long start, long length) {
            super(length);
            this.whole = whole;
            this.start = Objects.checkFromIndexSize(start, length, whole.size());
        }

        @Override
        public void read(long offset, ByteBuffer destination) {
            whole.read(start + offset, destination);
        }

        @Override
        public ByteBuffer view(long offset, int length) {
            return whole.view(start + offset, length);
        }

        @Override
        public byte[] bytes(long offset, int length) {
            return whole.bytes(start + offset, length);
        }

        @Override
        public void close() {
            whole.close();
        }
    }
}

package dev.frontrow.assets.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads an entry of an archive through a stream, which skips to go forwards and is opened again to go back. */
final class InputStreamSource extends ByteSource.Streamed {
    private final ArchiveThreads.Read<InputStream> opener;
    private final boolean interruptible;
    private @Nullable InputStream stream;
    private long position;

    /** Pass {@code interruptible} if an interrupt would harm the stream, so that it is read on another thread. */
    InputStreamSource(String label, long size, ArchiveThreads.Read<InputStream> opener, boolean interruptible) {
        super(label, size);
        this.opener = opener;
        this.interruptible = interruptible;
    }

    @Override
    void readFully(long offset, byte[] into, int at, int length) throws IOException {
        int count = interruptible
                ? ArchiveThreads.call(() -> readHere(offset, into, at, length))
                : readHere(offset, into, at, length);
        if (count < length) {
            throw new EOFException();
        }
    }

    @Override
    void release() throws IOException {
        if (stream != null) {
            stream.close();
            stream = null;
        }
    }

    private int readHere(long offset, byte[] into, int at, int length) throws IOException {
        if (stream == null || offset < position) {
            release();
            stream = opener.run();
            position = 0;
        }
        long gap = offset - position;
        // If the read fails, the next one starts afresh.
        position = Long.MAX_VALUE;
        // A zip file system's stream skips to the wrong place in a stored entry unless it has been read from first.
        if (gap > 0 && stream.read() >= 0) {
            stream.skipNBytes(gap - 1);
        }
        int count = stream.readNBytes(into, at, length);
        position = offset + count;
        return count;
    }
}

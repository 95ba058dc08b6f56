package dev.frontrow.assets.source;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.util.Objects;

/** A stretch of a file, or of an array, that is known to lie within it. It holds no file handle. Immutable. */
public final class ByteRange {
    /** How much of a compressed file may be inflated and thrown away to reach a range: some tens of milliseconds. */
    private static final long MAX_SKIPPED = 16 << 20;

    private final AssetFile file;
    private final long offset;
    private final long length;

    ByteRange(AssetFile file) {
        this(file, 0, file.size());
    }

    private ByteRange(AssetFile file, long offset, long length) {
        this.file = file;
        this.offset = offset;
        this.length = length;
    }

    /** The whole of an array, which is kept and not copied. */
    public static ByteRange of(byte[] bytes) {
        return new ByteRange(AssetFile.of(bytes));
    }

    public long length() {
        return length;
    }

    public ByteRange slice(long from, long count) {
        return new ByteRange(file, offset + Objects.checkFromIndexSize(from, count, length), count);
    }

    public boolean inMemory() {
        return file.inMemory();
    }

    /** Whether it lies so far into a file that an archive has compressed that it cannot be read again and again. */
    public boolean slowToReach() {
        return !file.seekable() && offset > MAX_SKIPPED;
    }

    /**
     * Opens it, for the caller to close.
     *
     * @param label starts every message
     * @throws BadInputException if the file has vanished or changed
     */
    public ByteSource open(String label) {
        try {
            return within(file.open(label));
        } catch (IOException e) {
            throw FileErrors.unreadable(label, e);
        }
    }

    AssetFile file() {
        return file;
    }

    ByteSource within(ByteSource wholeFile) {
        return wholeFile.slice(offset, length);
    }
}

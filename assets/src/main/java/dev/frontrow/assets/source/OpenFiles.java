package dev.frontrow.assets.source;

import dev.frontrow.BadInputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the last few files of a load open, so that a model of thousands of buffers does not run out of handles. */
public final class OpenFiles implements AutoCloseable {
    private static final int MAX_OPEN = 16;

    /** A smaller file is read whole, which spares a system call for each accessor. */
    private static final long READ_WHOLE = 1 << 20;

    private final Map<AssetFile, ByteSource> open = new LinkedHashMap<>(2 * MAX_OPEN, 0.75f, true);

    /**
     * The bytes of a range. They are valid until the next call, and are not the caller's to close.
     *
     * @param label gives the start of a message
     */
    public ByteSource get(ByteRange range, Supplier<String> label) {
        if (range.inMemory()) {
            return range.open("");
        }
        ByteSource source = open.get(range.file());
        if (source == null) {
            if (open.size() == MAX_OPEN) {
                var leastRecent = open.values().iterator();
                ByteSource evicted = leastRecent.next();
                leastRecent.remove();
                evicted.close();
            }
            source = open(range.file(), label.get());
            open.put(range.file(), source);
        }
        return range.within(source);
    }

    @Override
    public void close() {
        open.values().forEach(ByteSource::close);
    }

    private static ByteSource open(AssetFile file, String label) {
        if (file.seekable() && file.size() > READ_WHOLE) {
            return new ByteRange(file).open(label);
        }
        if (file.size() > ByteSource.MAX_PIECE) {
            throw new BadInputException(label + ": is over the limit of " + (ByteSource.MAX_PIECE >> 20)
                    + " MiB for a compressed file in an archive; store it uncompressed");
        }
        try (ByteSource source = new ByteRange(file).open(label)) {
            return ByteSource.of(source.bytes(0, (int) file.size()));
        }
    }
}

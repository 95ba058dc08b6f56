package dev.frontrow.assets.gltf;

/** The limits of one load. Each is checked before the memory or time that it guards is spent. */
final class LoadLimits {
    static final int JSON_DEPTH = 200;
    static final int NODE_DEPTH = 1024;
    static final int ACCESSOR_ELEMENTS = 100_000_000;

    /** Compressed or not. */
    static final int MESHOPT_VIEW_BYTES = 1000 << 20;

    /** Parts, lights and cameras together. */
    static final int PLACED = 10_000_000;

    /** About what one part takes, with its matrix. */
    private static final int PLACED_BYTES = 128;

    private final long heap;
    private long kept;
    private long placed;
    private long images;

    LoadLimits(long heapBytes) {
        heap = heapBytes;
    }

    void place(long count, JsonValue by) {
        placed += count;
        if (placed > PLACED) {
            throw by.broken("takes the scene over the limit of " + PLACED + " parts, lights and cameras");
        }
        keep(count * PLACED_BYTES, by);
    }

    /** Counts bytes that the model will hold. A small file can ask for any amount, by naming its data many times. */
    void keep(long bytes, JsonValue by) {
        borrow(bytes, by);
        kept += bytes;
    }

    /** Counts an image that the model will hold, and that could have stayed on disk. */
    void keepImage(long bytes, JsonValue by) {
        images += bytes;
        keep(bytes, by);
    }

    /** Checks that there could be room for bytes that are needed only for a while. */
    void borrow(long bytes, JsonValue by) {
        if (kept + bytes > heap) {
            throw by.broken("takes the model over the Java heap's limit of " + (heap >> 20) + " MiB; raise -Xmx"
                    + (images > 0 ? ", or use Gltf.reader().imagesOnDisk(true)" : ""));
        }
    }
}

package dev.frontrow.assets.gltf;

/** The limits of one load. Each is checked before the memory or time that it guards is spent. */
final class LoadLimits {
    static final int JSON_DEPTH = 200;
    static final int NODE_DEPTH = 1024;
    static final int ACCESSOR_ELEMENTS = 100_000_000;
    static final int NODES = 10_000_000;
    static final int VARIANTS = 1024;

    /** In one skin. */
    static final int JOINTS = 65_536;

    /** Of four joints each, in one primitive. */
    static final int JOINT_SETS = 64;

    /** In one primitive. */
    static final int MORPH_TARGETS = 4096;

    static final int ANIMATIONS = 65_536;

    /** In one animation. */
    static final int CHANNELS = 1_000_000;

    /** In one channel. */
    static final int KEYS = 10_000_000;

    /** In one object's extras, at any depth. */
    static final int EXTRAS_VALUES = 1_000_000;

    /** Compressed or not. */
    static final int MESHOPT_VIEW_BYTES = 1000 << 20;

    /** Parts, lights and cameras together. */
    static final int PLACED = 10_000_000;

    /** About what one part takes, with a matrix in its node's space and one in the model's. */
    private static final int PLACED_BYTES = 224;

    private final long heap;
    private long kept;
    private long placed;
    private long images;

    LoadLimits(long heapBytes) {
        heap = heapBytes;
    }

    /** Refuses an owner that has too many {@code things}. */
    static void check(JsonValue owner, long count, int limit, String things) {
        if (count > limit) {
            throw owner.broken("has " + count + " " + things + ", over the limit of " + limit);
        }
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

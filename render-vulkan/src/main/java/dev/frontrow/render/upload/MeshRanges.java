package dev.frontrow.render.upload;

import java.util.Arrays;

/** Where each mesh lies in its block's buffer, by asset number, in flat arrays that a frame can read 20,000 times. */
public final class MeshRanges {
    private static final int WORDS = 5;

    private long[] buffers = new long[0];
    private int[] ranges = new int[0];

    /** Creates an empty table. */
    public MeshRanges() {}

    /** Records where a mesh is now. */
    public void set(int id, long buffer, int indexBytes, int elements, int firstIndex, int firstVertex, int triangles) {
        if (id >= buffers.length) {
            buffers = Arrays.copyOf(buffers, Math.max(64, id * 2));
            ranges = Arrays.copyOf(ranges, buffers.length * WORDS);
        }
        buffers[id] = buffer;
        ranges[id * WORDS] = indexBytes;
        ranges[id * WORDS + 1] = elements;
        ranges[id * WORDS + 2] = firstIndex;
        ranges[id * WORDS + 3] = firstVertex;
        ranges[id * WORDS + 4] = triangles;
    }

    /** Every mesh's number is below this. */
    public int limit() {
        return buffers.length;
    }

    /** The {@code VkBuffer} with its vertices and its indices. */
    public long buffer(int id) {
        return buffers[id];
    }

    /** The size of an index: 2, 4, or 0 for a mesh with none. */
    public int indexBytes(int id) {
        return ranges[id * WORDS];
    }

    /** How many indices are drawn, or vertices if there are none. */
    public int elements(int id) {
        return ranges[id * WORDS + 1];
    }

    /** Counted from the start of the buffer, as is {@link #firstVertex}. */
    public int firstIndex(int id) {
        return ranges[id * WORDS + 2];
    }

    public int firstVertex(int id) {
        return ranges[id * WORDS + 3];
    }

    public int triangles(int id) {
        return ranges[id * WORDS + 4];
    }
}

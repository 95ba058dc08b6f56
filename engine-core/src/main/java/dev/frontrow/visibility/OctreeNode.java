package dev.frontrow.visibility;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A node of the {@link LooseOctree}: a cube of space, and in flat arrays the boxes that it holds itself. */
final class OctreeNode {
    /** The floats of one box: its centre, then half its size. */
    static final int STRIDE = 6;

    private static final int ENTRY = 4;

    // The cube decides where a box is filed.
    float x;
    float y;
    float z;
    float half;

    // These bounds cover every box here and below, and are all that culling relies on. They only grow, but no box
    // is larger than its cube, so they stay within twice that.
    float minX;
    float minY;
    float minZ;
    float maxX;
    float maxY;
    float maxZ;

    /** Those of moving objects may be out of date: read them through {@link LooseOctree#boxesOf}. */
    float[] boxes = new float[16 * STRIDE];

    /** For each object: its number, its row among the {@link MovingBoxes}, and the two halves of its label. */
    private int[] entries = new int[16 * ENTRY];

    int count;
    int movingCount;
    long refreshedAt;

    @Nullable
    OctreeNode parent;

    final @Nullable OctreeNode[] children = new OctreeNode[8];
    int childCount;
    boolean split;

    void reset(float x, float y, float z, float half) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.half = half;
        minX = minY = minZ = Float.POSITIVE_INFINITY;
        maxX = maxY = maxZ = Float.NEGATIVE_INFINITY;
        parent = null;
        split = false;
    }

    /** Whether the box at {@code at} has its centre in the cube and is no larger. */
    boolean suits(float[] box, int at) {
        return Math.abs(box[at] - x) <= half
                && Math.abs(box[at + 1] - y) <= half
                && Math.abs(box[at + 2] - z) <= half
                && isWithin(box, at, half);
    }

    static boolean isWithin(float[] box, int at, float half) {
        return box[at + 3] <= half && box[at + 4] <= half && box[at + 5] <= half;
    }

    int octantOf(float px, float py, float pz) {
        return (px >= x ? 1 : 0) | (py >= y ? 2 : 0) | (pz >= z ? 4 : 0);
    }

    boolean covers(float[] box, int at) {
        return box[at] - box[at + 3] >= minX
                && box[at] + box[at + 3] <= maxX
                && box[at + 1] - box[at + 4] >= minY
                && box[at + 1] + box[at + 4] <= maxY
                && box[at + 2] - box[at + 5] >= minZ
                && box[at + 2] + box[at + 5] <= maxZ;
    }

    void cover(float[] box, int at) {
        minX = Math.min(minX, box[at] - box[at + 3]);
        minY = Math.min(minY, box[at + 1] - box[at + 4]);
        minZ = Math.min(minZ, box[at + 2] - box[at + 5]);
        maxX = Math.max(maxX, box[at] + box[at + 3]);
        maxY = Math.max(maxY, box[at + 1] + box[at + 4]);
        maxZ = Math.max(maxZ, box[at + 2] + box[at + 5]);
    }

    void takeBoundsOf(OctreeNode other) {
        minX = other.minX;
        minY = other.minY;
        minZ = other.minZ;
        maxX = other.maxX;
        maxY = other.maxY;
        maxZ = other.maxZ;
    }

    int object(int index) {
        return entries[index * ENTRY];
    }

    int row(int index) {
        return entries[index * ENTRY + 1];
    }

    void setRow(int index, int row) {
        entries[index * ENTRY + 1] = row;
    }

    long label(int index) {
        return Integer.toUnsignedLong(entries[index * ENTRY + 2]) | ((long) entries[index * ENTRY + 3] << Integer.SIZE);
    }

    /** Returns the index that the object now has here. */
    int append(int object, long label, float[] box, int at) {
        int entry = count * ENTRY;
        if (entry == entries.length) {
            entries = Arrays.copyOf(entries, count * 2 * ENTRY);
            boxes = Arrays.copyOf(boxes, count * 2 * STRIDE);
        }
        entries[entry] = object;
        entries[entry + 1] = MovingBoxes.NONE;
        entries[entry + 2] = (int) label;
        entries[entry + 3] = (int) (label >>> Integer.SIZE);
        write(count, box, at);
        return count++;
    }

    void write(int index, float[] box, int at) {
        float[] own = boxes;
        for (int i = 0; i < STRIDE; i++) {
            own[index * STRIDE + i] = box[at + i];
        }
    }

    /** Fills the gap with the last object, and returns that one. */
    int removeAt(int index) {
        count--;
        write(index, boxes, count * STRIDE);
        System.arraycopy(entries, count * ENTRY, entries, index * ENTRY, ENTRY);
        return object(index);
    }
}

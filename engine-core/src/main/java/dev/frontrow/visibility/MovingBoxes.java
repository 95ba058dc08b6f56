package dev.frontrow.visibility;

import static dev.frontrow.visibility.OctreeNode.STRIDE;

import java.util.Arrays;

/**
 * The newest boxes of an octree's moving objects, side by side in one array.
 *
 * <p>Reaching an object's cell costs several cache misses, and most cells are out of view. So each object that moves gets
 * a row here, with the bounds that its cell had. While its box stays inside those, a move writes only the row, and the
 * cell fetches the box when a search next looks into it.
 */
final class MovingBoxes {
    /** The row of an object that has none. */
    static final int NONE = -1;

    /** A box, then the lowest and the highest corner of its cell's bounds. */
    private static final int ROW = STRIDE + 6;

    /** A box starts with NaN once its cell has fetched it. */
    private float[] rows = new float[0];
    /** By object. */
    private int[] rowOf = new int[0];
    /** By row: chains the rows that are not in use. */
    private int[] nextFree = new int[0];

    private int firstFree = NONE;
    private int rowCount;
    private long writes;

    /** Counts the boxes that have been written. A cell that has fetched since the last one is up to date. */
    long writes() {
        return writes;
    }

    /** Takes an object's new box, unless the object has no row or the box leaves its cell's bounds. */
    boolean tryWrite(int object, float[] box) {
        int row = object < rowOf.length ? rowOf[object] : NONE;
        if (row == NONE) {
            return false;
        }
        int at = row * ROW;
        float[] own = rows;
        float x = box[0];
        float y = box[1];
        float z = box[2];
        float halfX = box[3];
        float halfY = box[4];
        float halfZ = box[5];
        if (x - halfX < own[at + 6]
                || y - halfY < own[at + 7]
                || z - halfZ < own[at + 8]
                || x + halfX > own[at + 9]
                || y + halfY > own[at + 10]
                || z + halfZ > own[at + 11]) {
            return false;
        }
        own[at] = x;
        own[at + 1] = y;
        own[at + 2] = z;
        own[at + 3] = halfX;
        own[at + 4] = halfY;
        own[at + 5] = halfZ;
        writes++;
        return true;
    }

    /** Gives a row to an object that has none. */
    void add(OctreeNode cell, int index) {
        int object = cell.object(index);
        if (object >= rowOf.length) {
            int known = rowOf.length;
            rowOf = Arrays.copyOf(rowOf, object * 2 + 64);
            Arrays.fill(rowOf, known, rowOf.length, NONE);
        }
        int row = takeRow();
        int at = row * ROW;
        System.arraycopy(cell.boxes, index * STRIDE, rows, at, STRIDE);
        rows[at + STRIDE] = cell.minX;
        rows[at + STRIDE + 1] = cell.minY;
        rows[at + STRIDE + 2] = cell.minZ;
        rows[at + STRIDE + 3] = cell.maxX;
        rows[at + STRIDE + 4] = cell.maxY;
        rows[at + STRIDE + 5] = cell.maxZ;
        rowOf[object] = row;
        cell.setRow(index, row);
        cell.movingCount++;
    }

    /** Takes an object's row away, if it has one, and leaves the newest box in its cell. */
    void remove(OctreeNode cell, int index) {
        int row = cell.row(index);
        if (row != NONE) {
            fetch(cell, index);
            rowOf[cell.object(index)] = NONE;
            cell.setRow(index, NONE);
            cell.movingCount--;
            nextFree[row] = firstFree;
            firstFree = row;
        }
    }

    /** Brings a cell's boxes up to date. An object that has stood still since the last time loses its row. */
    void refresh(OctreeNode cell) {
        cell.refreshedAt = writes;
        for (int i = 0; i < cell.count; i++) {
            if (cell.row(i) != NONE && !fetch(cell, i)) {
                remove(cell, i);
            }
        }
    }

    /** Returns whether there was a box to fetch. */
    private boolean fetch(OctreeNode cell, int index) {
        int at = cell.row(index) * ROW;
        if (Float.isNaN(rows[at])) {
            return false;
        }
        cell.write(index, rows, at);
        rows[at] = Float.NaN;
        return true;
    }

    private int takeRow() {
        if (firstFree != NONE) {
            int row = firstFree;
            firstFree = nextFree[row];
            return row;
        }
        if (rowCount == nextFree.length) {
            nextFree = Arrays.copyOf(nextFree, rowCount * 2 + 64);
            rows = Arrays.copyOf(rows, nextFree.length * ROW);
        }
        return rowCount++;
    }
}

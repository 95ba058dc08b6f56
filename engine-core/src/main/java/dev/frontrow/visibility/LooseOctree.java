package dev.frontrow.visibility;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The boxes of a scene's objects, in a loose octree that fits itself to any scale.
 *
 * <p>A box is filed by its centre, so no order of changes can unbalance the tree. A small move is one write to the
 * {@link MovingBoxes}. Emptied cells are kept for reuse, so objects that keep moving soon stop allocating.
 */
public final class LooseOctree {
    /** Testing a box beside others is far cheaper than reaching another cell, or refiling an object that has left one. */
    private static final int LEAF_CAPACITY = 256;
    /** Below this share of their distance from the origin, floats can no longer tell cubes apart. */
    private static final float FINEST = 1e-5f;

    private final MovingBoxes moving = new MovingBoxes();
    private final ArrayDeque<OctreeNode> spare = new ArrayDeque<>();
    private @Nullable OctreeNode[] cellOf = new OctreeNode[64];
    private int[] indexOf = new int[64];
    private @Nullable OctreeNode root;

    /** Creates an empty tree. */
    public LooseOctree() {}

    /**
     * Adds an object that is not there.
     *
     * @param object a small number that is not negative
     * @param label comes back with the object from each search, since in a large scene looking something up by the
     *     object's number is a cache miss
     * @param box the centre, then half the size; finite
     */
    public void add(int object, long label, float[] box) {
        if (object >= cellOf.length) {
            cellOf = Arrays.copyOf(cellOf, object * 2);
            indexOf = Arrays.copyOf(indexOf, object * 2);
        }
        OctreeNode top = rootFor(box);
        top.cover(box, 0);
        file(top, object, label, box, 0);
    }

    /** Gives an object that is there a new box. */
    public void move(int object, float[] box) {
        if (!moving.tryWrite(object, box)) {
            refile(object, box);
            moving.add(Objects.requireNonNull(cellOf[object]), indexOf[object]);
        }
    }

    /** Takes an object out, if it is there. */
    public void remove(int object) {
        OctreeNode cell = object < cellOf.length ? cellOf[object] : null;
        if (cell != null) {
            moving.remove(cell, indexOf[object]);
            takeOut(cell, indexOf[object]);
            cellOf[object] = null;
            prune(cell);
        }
    }

    /** Writes the box of an object that is there into {@code dest}. */
    public void box(int object, float[] dest) {
        float[] boxes = boxesOf(Objects.requireNonNull(cellOf[object]));
        System.arraycopy(boxes, indexOf[object] * OctreeNode.STRIDE, dest, 0, OctreeNode.STRIDE);
    }

    /** Whether an object is there. */
    public boolean contains(int object) {
        return object < cellOf.length && cellOf[object] != null;
    }

    @Nullable
    OctreeNode root() {
        return root;
    }

    /** The boxes that a cell holds itself, with every move in them. */
    float[] boxesOf(OctreeNode cell) {
        if (cell.movingCount > 0 && cell.refreshedAt != moving.writes()) {
            moving.refresh(cell);
        }
        return cell.boxes;
    }

    private void refile(int object, float[] box) {
        OctreeNode cell = Objects.requireNonNull(cellOf[object]);
        int index = indexOf[object];
        moving.remove(cell, index);
        if (cell.suits(box, 0)) {
            cell.write(index, box, 0);
            coverUpwards(cell, box);
            return;
        }
        // A neighbour is the likeliest new home, so climb from the old one instead of starting at the root.
        OctreeNode start = cell.parent;
        while (start != null && !start.suits(box, 0)) {
            start = start.parent;
        }
        long label = cell.label(index);
        takeOut(cell, index);
        if (start == null) {
            start = rootFor(box);
        }
        coverUpwards(start, box);
        file(start, object, label, box, 0);
        prune(cell);
    }

    private static void coverUpwards(OctreeNode from, float[] box) {
        for (OctreeNode cell = from; cell != null && !cell.covers(box, 0); cell = cell.parent) {
            cell.cover(box, 0);
        }
    }

    private void file(OctreeNode from, int object, long label, float[] box, int at) {
        OctreeNode cell = from;
        while (cell.split && OctreeNode.isWithin(box, at, cell.half / 2)) {
            cell = childOf(cell, cell.octantOf(box[at], box[at + 1], box[at + 2]));
            cell.cover(box, at);
        }
        cellOf[object] = cell;
        indexOf[object] = cell.append(object, label, box, at);
        if (!cell.split && cell.count > LEAF_CAPACITY && cell.half > finestAt(cell.x, cell.y, cell.z)) {
            split(cell);
        }
    }

    private void split(OctreeNode cell) {
        cell.split = true;
        for (int i = cell.count - 1; i >= 0; i--) {
            moving.remove(cell, i);
            if (OctreeNode.isWithin(cell.boxes, i * OctreeNode.STRIDE, cell.half / 2)) {
                file(cell, cell.object(i), cell.label(i), cell.boxes, i * OctreeNode.STRIDE);
                takeOut(cell, i);
            }
        }
    }

    private void takeOut(OctreeNode cell, int index) {
        int moved = cell.removeAt(index);
        if (index < cell.count) {
            indexOf[moved] = index;
        }
    }

    private OctreeNode childOf(OctreeNode cell, int octant) {
        OctreeNode child = cell.children[octant];
        if (child == null) {
            float half = cell.half / 2;
            child = newCell(
                    cell.x + ((octant & 1) != 0 ? half : -half),
                    cell.y + ((octant & 2) != 0 ? half : -half),
                    cell.z + ((octant & 4) != 0 ? half : -half),
                    half);
            link(cell, octant, child);
        }
        return child;
    }

    private OctreeNode rootFor(float[] box) {
        OctreeNode top = root;
        if (top == null) {
            float size = Math.max(box[3], Math.max(box[4], box[5]));
            top = newCell(box[0], box[1], box[2], Math.max(size * 8, finestAt(box[0], box[1], box[2]) * 16));
        }
        while (!top.suits(box, 0)) {
            OctreeNode larger = newCell(
                    top.x + (box[0] >= top.x - top.half ? top.half : -top.half),
                    top.y + (box[1] >= top.y - top.half ? top.half : -top.half),
                    top.z + (box[2] >= top.z - top.half ? top.half : -top.half),
                    top.half * 2);
            larger.split = true;
            larger.takeBoundsOf(top);
            link(larger, larger.octantOf(top.x, top.y, top.z), top);
            top = larger;
        }
        root = top;
        return top;
    }

    private void prune(OctreeNode from) {
        for (OctreeNode cell = from; cell != null && cell.count == 0 && cell.childCount == 0; cell = cell.parent) {
            spare.push(cell);
            OctreeNode parent = cell.parent;
            if (parent == null) {
                root = null;
                return;
            }
            for (int octant = 0; octant < 8; octant++) {
                if (parent.children[octant] == cell) {
                    parent.children[octant] = null;
                }
            }
            parent.childCount--;
        }
    }

    private OctreeNode newCell(float x, float y, float z, float half) {
        OctreeNode cell = Objects.requireNonNullElseGet(spare.poll(), OctreeNode::new);
        cell.reset(x, y, z, half);
        return cell;
    }

    private static void link(OctreeNode parent, int octant, OctreeNode child) {
        parent.children[octant] = child;
        parent.childCount++;
        child.parent = parent;
    }

    private static float finestAt(float x, float y, float z) {
        return (Math.abs(x) + Math.abs(y) + Math.abs(z) + 1) * FINEST;
    }
}

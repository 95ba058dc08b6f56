package dev.frontrow.visibility;

import java.util.ArrayList;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/**
 * Finds the objects that one viewer may see soon. There are about ten for each that is seen now, so every frame
 * looks at a slice of them, and a sweep is spread over {@link MotionPredictor#SWEEP_FRAMES} frames.
 */
public final class PrefetchSweep {
    /** Receives each object within reach. */
    public interface Listener {
        /** The chance is above 0, and at most 1. */
        void near(int object, long label, float chance);
    }

    private final MotionPredictor viewer = new MotionPredictor();

    /** A cell that is emptied or reused during a sweep does no harm: its boxes are judged as they are by then. */
    private final ArrayList<OctreeNode> cells = new ArrayList<>();

    private float range;
    private boolean jumped;
    private int phase;

    /** Creates a sweep whose first step visits everything. */
    public PrefetchSweep() {}

    /** The viewer's movement so far. */
    public MotionPredictor viewer() {
        return viewer;
    }

    /**
     * Takes in this frame's pose, and returns whether the viewer is new or has jumped.
     *
     * @param viewRange how far the viewer sees; may be infinite
     */
    public boolean follow(LooseOctree tree, Vector3fc eye, Vector3fc forward, float viewRange) {
        range = viewRange;
        boolean jumpsNow = viewer.follow(eye, forward, rangeWithin(tree.root(), eye));
        jumped |= jumpsNow;
        return jumpsNow;
    }

    /** Visits the next slice of the objects, or all of them after a jump. */
    public void step(LooseOctree tree, Listener listener) {
        OctreeNode root = tree.root();
        if (root == null) {
            return;
        }
        // The scene may have grown since the pose was taken in.
        viewer.setRange(rangeWithin(root, viewer.eye()));
        if (jumped || phase == MotionPredictor.SWEEP_FRAMES) {
            phase = 0;
            cells.clear();
            gather(root);
        }
        int from = cells.size() * phase / MotionPredictor.SWEEP_FRAMES;
        phase = jumped ? MotionPredictor.SWEEP_FRAMES : phase + 1;
        jumped = false;
        int to = cells.size() * phase / MotionPredictor.SWEEP_FRAMES;
        for (int i = from; i < to; i++) {
            judge(cells.get(i), tree.boxesOf(cells.get(i)), listener);
        }
    }

    /** A range far beyond the scene would give all of it the same chance. */
    private float rangeWithin(@Nullable OctreeNode root, Vector3fc eye) {
        if (root == null) {
            return range;
        }
        float x = Math.max(eye.x() - root.minX, root.maxX - eye.x());
        float y = Math.max(eye.y() - root.minY, root.maxY - eye.y());
        float z = Math.max(eye.z() - root.minZ, root.maxZ - eye.z());
        return Math.min(range, length(x, y, z));
    }

    private void gather(OctreeNode cell) {
        float x = (cell.maxX - cell.minX) / 2;
        float y = (cell.maxY - cell.minY) / 2;
        float z = (cell.maxZ - cell.minZ) / 2;
        if (!viewer.reaches(cell.minX + x, cell.minY + y, cell.minZ + z, length(x, y, z))) {
            return;
        }
        if (cell.count > 0) {
            cells.add(cell);
        }
        if (cell.childCount > 0) {
            for (OctreeNode child : cell.children) {
                if (child != null) {
                    gather(child);
                }
            }
        }
    }

    private void judge(OctreeNode cell, float[] boxes, Listener listener) {
        for (int i = 0, at = 0; i < cell.count; i++, at += OctreeNode.STRIDE) {
            float radius = length(boxes[at + 3], boxes[at + 4], boxes[at + 5]);
            float chance = viewer.chance(boxes[at], boxes[at + 1], boxes[at + 2], radius);
            if (chance > 0) {
                listener.near(cell.object(i), cell.label(i), chance);
            }
        }
    }

    private static float length(float x, float y, float z) {
        return (float) Math.sqrt(x * x + y * y + z * z);
    }
}

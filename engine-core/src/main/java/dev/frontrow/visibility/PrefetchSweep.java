package dev.frontrow.visibility;

import java.util.ArrayList;
import org.joml.Vector3fc;

/**
 * Finds the objects that one viewer may see soon. There are about ten for each that is seen now, so every frame
 * looks at a slice of them, and a sweep is spread over {@link MotionPredictor#SWEEP_FRAMES} frames.
 */
public final class PrefetchSweep {
    /** Is told the label of each object within reach. */
    public interface Listener {
        /** The chance is above 0, and at most 1. */
        void near(long label, float chance);
    }

    private final MotionPredictor forecast = new MotionPredictor();
    /** A cell that is emptied or reused during a sweep does no harm: its boxes are judged as they are by then. */
    private final ArrayList<OctreeNode> cells = new ArrayList<>();

    private int phase;

    /** Creates a lookahead whose first step sweeps everything. */
    public PrefetchSweep() {}

    /** Makes the next step count as the first. */
    public void restart() {
        forecast.restart();
    }

    /**
     * Follows the viewer and sweeps the next slice, or all of them after a jump.
     *
     * @param range how far the viewer sees; may be infinite
     */
    public void step(LooseOctree tree, Vector3fc eye, Vector3fc forward, float range, Listener listener) {
        OctreeNode root = tree.root();
        if (root == null) {
            return;
        }
        // A range far beyond the scene would give all of it the same chance.
        float x = Math.max(eye.x() - root.minX, root.maxX - eye.x());
        float y = Math.max(eye.y() - root.minY, root.maxY - eye.y());
        float z = Math.max(eye.z() - root.minZ, root.maxZ - eye.z());
        boolean jumped = forecast.follow(eye, forward, Math.min(range, length(x, y, z)));
        if (jumped || phase == MotionPredictor.SWEEP_FRAMES) {
            phase = 0;
            cells.clear();
            gather(root);
        }
        int from = cells.size() * phase / MotionPredictor.SWEEP_FRAMES;
        phase = jumped ? MotionPredictor.SWEEP_FRAMES : phase + 1;
        int to = cells.size() * phase / MotionPredictor.SWEEP_FRAMES;
        for (int i = from; i < to; i++) {
            judge(cells.get(i), listener);
        }
    }

    private void gather(OctreeNode cell) {
        float x = (cell.maxX - cell.minX) / 2;
        float y = (cell.maxY - cell.minY) / 2;
        float z = (cell.maxZ - cell.minZ) / 2;
        if (!forecast.reaches(cell.minX + x, cell.minY + y, cell.minZ + z, length(x, y, z))) {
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

    private void judge(OctreeNode cell, Listener listener) {
        float[] boxes = cell.boxes;
        for (int i = 0, at = 0; i < cell.count; i++, at += OctreeNode.STRIDE) {
            float radius = length(boxes[at + 3], boxes[at + 4], boxes[at + 5]);
            float chance = forecast.chance(boxes[at], boxes[at + 1], boxes[at + 2], radius);
            if (chance > 0) {
                listener.near(cell.labels[i], chance);
            }
        }
    }

    private static float length(float x, float y, float z) {
        return (float) Math.sqrt(x * x + y * y + z * z);
    }
}

package dev.frontrow.visibility;

import dev.frontrow.scene.Camera;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3fc;
import org.joml.Vector4d;

/** The planes around what a camera sees. A set of planes is a mask with one bit for each. */
final class Frustum {
    /** What {@link #planesCutting} returns for a box that is wholly outside. */
    static final int OUTSIDE = -1;

    private static final int STRIDE = 8;

    /** For each plane: the inward normal, the offset, and the normal's magnitudes. */
    private final float[] planes = new float[6 * STRIDE];

    private final Matrix4d matrix = new Matrix4d();
    private final Vector4d plane = new Vector4d();
    private int all;

    /**
     * @param halfHeight from the middle of the picture to its top: at a depth of 1 if {@code perspective}
     * @param near may be negative infinity without perspective
     */
    void set(Camera camera, boolean perspective, double halfHeight, float aspect, float near, float far) {
        // JOML reads planes from a matrix with depth from -1 to 1, so this is not the one that draws. In floats, a
        // distant far plane would be lost to rounding.
        boolean hasNear = near > Float.NEGATIVE_INFINITY;
        if (perspective) {
            matrix.setPerspective(2 * Math.atan(halfHeight), aspect, near, far);
        } else {
            matrix.setOrthoSymmetric(2 * halfHeight * aspect, 2 * halfHeight, hasNear ? near : -far, far);
        }
        Vector3fc eye = camera.eye();
        Vector3fc forward = camera.forward();
        Vector3fc up = camera.up();
        matrix.lookAlong(forward.x(), forward.y(), forward.z(), up.x(), up.y(), up.z())
                .translate(-eye.x(), -eye.y(), -eye.z());
        int count = perspective && far / near > 0x1p40f ? 5 : 6;
        for (int i = 0; i < count; i++) {
            matrix.frustumPlane(i, plane);
            for (int axis = 0; axis < 4; axis++) {
                planes[i * STRIDE + axis] = (float) plane.get(axis);
                planes[i * STRIDE + 4 + axis] = (float) Math.abs(plane.get(axis));
            }
        }
        all = ((1 << count) - 1) & ~(hasNear ? 0 : 1 << Matrix4dc.PLANE_NZ);
    }

    int allPlanes() {
        return all;
    }

    /** Which of {@code candidates} pass through a cell's bounds. Nothing inside it need be tested against the rest. */
    int planesCutting(OctreeNode cell, int candidates) {
        int cutting = 0;
        for (int left = candidates; left != 0; left &= left - 1) {
            int at = Integer.numberOfTrailingZeros(left) * STRIDE;
            // By corners, not by centre and size: one far-flung object would round the near side of its cells away.
            boolean x = planes[at] >= 0;
            boolean y = planes[at + 1] >= 0;
            boolean z = planes[at + 2] >= 0;
            if (distance(at, x ? cell.maxX : cell.minX, y ? cell.maxY : cell.minY, z ? cell.maxZ : cell.minZ) < 0) {
                return OUTSIDE;
            }
            if (distance(at, x ? cell.minX : cell.maxX, y ? cell.minY : cell.maxY, z ? cell.minZ : cell.maxZ) < 0) {
                cutting |= left & -left;
            }
        }
        return cutting;
    }

    /** Whether some of a box is on the inner side of each plane in {@code candidates}. */
    boolean touches(float[] boxes, int box, int candidates) {
        for (int left = candidates; left != 0; left &= left - 1) {
            int at = Integer.numberOfTrailingZeros(left) * STRIDE;
            if (distance(at, boxes[box], boxes[box + 1], boxes[box + 2])
                    < -reach(at, boxes[box + 3], boxes[box + 4], boxes[box + 5])) {
                return false;
            }
        }
        return true;
    }

    private float distance(int at, float x, float y, float z) {
        return planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3];
    }

    private float reach(int at, float halfX, float halfY, float halfZ) {
        return planes[at + 4] * halfX + planes[at + 5] * halfY + planes[at + 6] * halfZ;
    }
}

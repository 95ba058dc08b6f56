package dev.frontrow.geometry;

import java.nio.IntBuffer;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * A mesh's triangles, ready for rays. Runs of neighbouring triangles have a box each, which spares most tests and needs no
 * sorting: exporters write triangles patch by patch.
 */
public final class TriangleSet {
    private static final int RUN = 32;

    /** Lets no ray slip between two triangles that share an edge. */
    private static final double EDGE = 1e-9;

    private final float[] positions;
    private final @Nullable IntBuffer indices;
    private final int count;
    private final float[] boxes;
    private final Vector3d a = new Vector3d();
    private final Vector3d toB = new Vector3d();
    private final Vector3d toC = new Vector3d();
    private final Vector3d normal = new Vector3d();
    private double distance;

    /** It keeps both buffers. With no indices, the vertices are used in order. */
    public TriangleSet(float[] positions, @Nullable IntBuffer indices) {
        this.positions = positions;
        this.indices = indices;
        count = (indices == null ? positions.length / 3 : indices.limit()) / 3;
        boxes = new float[(count + RUN - 1) / RUN * 6];
        for (int corner = 0; corner < count * 3; corner++) {
            int box = corner / (3 * RUN) * 6;
            boolean first = corner % (3 * RUN) == 0;
            for (int axis = 0; axis < 3; axis++) {
                float value = positions[vertex(corner) + axis];
                boxes[box + axis] = first ? value : Math.min(boxes[box + axis], value);
                boxes[box + 3 + axis] = first ? value : Math.max(boxes[box + 3 + axis], value);
            }
        }
    }

    /**
     * The nearest triangle that a ray meets within {@code length}, or -1. Distances count in lengths of {@code direction}.
     *
     * @param side 1 for triangles whose corners the ray sees anticlockwise, -1 for the others, and 0 for all
     */
    public int intersect(Vector3dc origin, Vector3dc direction, double length, int side) {
        distance = length;
        int nearest = -1;
        for (int first = 0, at = 0; first < count; first += RUN, at += 6) {
            double entry = RayBox.entry(
                    origin,
                    direction,
                    boxes[at],
                    boxes[at + 1],
                    boxes[at + 2],
                    boxes[at + 3],
                    boxes[at + 4],
                    boxes[at + 5]);
            for (int triangle = first; entry <= distance && triangle < Math.min(first + RUN, count); triangle++) {
                nearest = isNearer(triangle, origin, direction, side) ? triangle : nearest;
            }
        }
        return nearest;
    }

    /** How far along the ray the last {@link #intersect} found its triangle. */
    public double distance() {
        return distance;
    }

    /** Writes one of a triangle's three corners into {@code dest}, and returns it. */
    public Vector3d corner(int triangle, int corner, Vector3d dest) {
        int at = vertex(triangle * 3 + corner);
        return dest.set(positions[at], positions[at + 1], positions[at + 2]);
    }

    /** Cramer's rule, for the distance and two barycentric coordinates. */
    private boolean isNearer(int triangle, Vector3dc origin, Vector3dc direction, int side) {
        corner(triangle, 0, a);
        corner(triangle, 1, toB).sub(a).cross(corner(triangle, 2, toC).sub(a), normal);
        double facing = -direction.dot(normal);
        double along = origin.sub(a, a).dot(normal) / facing;
        if (!(along >= 0 && along <= distance && facing * side >= 0)) {
            return false;
        }
        a.cross(direction);
        double u = toC.dot(a) / facing;
        double v = -toB.dot(a) / facing;
        boolean inside = u >= -EDGE && v >= -EDGE && u + v <= 1 + EDGE;
        distance = inside ? along : distance;
        return inside;
    }

    private int vertex(int corner) {
        return 3 * (indices == null ? corner : indices.get(corner));
    }
}

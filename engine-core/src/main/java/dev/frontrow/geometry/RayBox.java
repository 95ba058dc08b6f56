package dev.frontrow.geometry;

import org.joml.Vector3dc;

/** Where a ray enters an axis-aligned box. JOML's test takes no ray that lies in one of the box's faces. */
public final class RayBox {
    /** Boxes are stored in floats, and may be flat. */
    private static final double SLACK = 1e-6;

    private RayBox() {}

    /** The distance, in lengths of {@code direction}: 0 from inside, and NaN for a miss. */
    public static double entry(
            Vector3dc origin,
            Vector3dc direction,
            float minX,
            float minY,
            float minZ,
            float maxX,
            float maxY,
            float maxZ) {
        double enter = 0;
        double leave = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            double min = axis == 0 ? minX : axis == 1 ? minY : minZ;
            double max = axis == 0 ? maxX : axis == 1 ? maxY : maxZ;
            double slack = SLACK * (Math.abs(min) + Math.abs(max)) + Double.MIN_NORMAL;
            double first = (min - slack - origin.get(axis)) / direction.get(axis);
            double second = (max + slack - origin.get(axis)) / direction.get(axis);
            enter = Math.max(enter, Math.min(first, second));
            leave = Math.min(leave, Math.max(first, second));
        }
        return enter <= leave && enter < Double.POSITIVE_INFINITY ? enter : Double.NaN;
    }
}

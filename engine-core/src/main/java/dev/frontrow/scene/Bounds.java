package dev.frontrow.scene;

import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * An axis-aligned bounding box.
 *
 * @param min the corner with the smallest coordinates; copied
 * @param max the corner with the largest coordinates; copied
 */
public record Bounds(Vector3fc min, Vector3fc max) {
    /** Checks that both corners are finite. */
    public Bounds {
        min = Checks.finiteCopy("A corner of the bounds", min);
        max = Checks.finiteCopy("A corner of the bounds", max);
    }

    /** The middle of the box. */
    public Vector3fc center() {
        return new Vector3f(min).lerp(max, 0.5f);
    }

    /** The distance from the middle to a corner. */
    public float radius() {
        return (float) (Math.hypot(Math.hypot(max.x() - min.x(), max.y() - min.y()), max.z() - min.z()) / 2);
    }
}

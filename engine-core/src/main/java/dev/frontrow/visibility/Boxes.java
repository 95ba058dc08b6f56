package dev.frontrow.visibility;

import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Measures a box that is stored as six floats: its centre, then half its size. */
public final class Boxes {
    private Boxes() {}

    /** From a point to the nearest point of the box; 0 inside it. */
    public static float distance(float[] box, Vector3fc point) {
        return Vector3f.length(
                Math.max(Math.abs(point.x() - box[0]) - box[3], 0),
                Math.max(Math.abs(point.y() - box[1]) - box[4], 0),
                Math.max(Math.abs(point.z() - box[2]) - box[5], 0));
    }

    /** How far the box reaches from its centre along a unit vector. */
    public static float reach(float[] box, Vector3fc direction) {
        return box[3] * Math.abs(direction.x()) + box[4] * Math.abs(direction.y()) + box[5] * Math.abs(direction.z());
    }

    /** From its centre to a corner. */
    public static float radius(float[] box) {
        return Vector3f.length(box[3], box[4], box[5]);
    }

    /** Grows the corners of another box to hold this one. */
    public static void include(float[] box, Vector3f min, Vector3f max) {
        for (int axis = 0; axis < 3; axis++) {
            min.setComponent(axis, Math.min(min.get(axis), box[axis] - box[3 + axis]));
            max.setComponent(axis, Math.max(max.get(axis), box[axis] + box[3 + axis]));
        }
    }
}

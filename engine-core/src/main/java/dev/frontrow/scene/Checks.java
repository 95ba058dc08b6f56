package dev.frontrow.scene;

import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Argument checks. Each is written so that NaN fails it. */
final class Checks {
    private Checks() {}

    static float within(String what, float value, float min, float max) {
        if (!(value >= min && value <= max)) {
            String from = min == Float.MIN_NORMAL ? "above 0" : "at least " + min;
            String to = max == Float.MAX_VALUE ? " and finite" : Float.isInfinite(max) ? "" : " and at most " + max;
            throw new IllegalArgumentException(what + " must be " + from + to + ", not " + value);
        }
        return value;
    }

    static float notNegative(String what, float value) {
        if (!(value >= 0 && Float.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be finite and not negative, not " + value);
        }
        return value;
    }

    static float finite(String what, float value) {
        if (!Float.isFinite(value)) {
            throw new IllegalArgumentException(what + " must be finite, not " + value);
        }
        return value;
    }

    static Vector3fc finiteCopy(String what, Vector3fc value) {
        if (!value.isFinite()) {
            throw new IllegalArgumentException(what + " must be finite, not " + value);
        }
        return new Vector3f(value);
    }

    static Matrix4fc affineCopy(Matrix4fc transform) {
        if (!transform.isFinite() || !transform.isAffine()) {
            throw new IllegalArgumentException("A transform must be finite and affine, not\n" + transform);
        }
        return new Matrix4f(transform).determineProperties();
    }
}

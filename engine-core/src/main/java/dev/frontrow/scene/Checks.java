package dev.frontrow.scene;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Argument checks. Each is written so that NaN fails it. */
final class Checks {
    private static final Matrix4fc IDENTITY = new Matrix4f();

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
        // Most parts of most nodes stand at the origin.
        return transform.equals(IDENTITY, 0) ? IDENTITY : new Matrix4f(transform).determineProperties();
    }

    static float[] finiteCopy(String what, float[] values) {
        float[] copy = values.clone();
        for (float value : copy) {
            if (!Float.isFinite(value)) {
                throw new IllegalArgumentException(what + " must hold only finite numbers, not " + value);
            }
        }
        return copy;
    }

    static Vector3fc color(String what, Vector3fc color) {
        notNegative(what, Math.min(color.x(), Math.min(color.y(), color.z())));
        return finiteCopy(what, color);
    }

    static Map<String, Object> orderedCopy(Map<String, ?> map) {
        return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }
}

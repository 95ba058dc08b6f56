package dev.frontrow.scene;

import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A straight line from a point, for {@link Scene#pick}.
 *
 * @param origin where it starts; copied
 * @param direction where it goes; normalised
 * @param length how far it goes; may be infinite
 */
public record Ray(Vector3fc origin, Vector3fc direction, float length) {
    /** Checks and copies the vectors. */
    public Ray {
        origin = Checks.finiteCopy("A ray's origin", origin);
        direction = Checks.finiteCopy("A ray's normalised direction", direction.normalize(new Vector3f()));
        Checks.within("A ray's length", length, 0, Float.POSITIVE_INFINITY);
    }
}

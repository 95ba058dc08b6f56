package dev.frontrow.scene;

import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A ray in world space, for {@link Scene#pick}. {@link Camera#ray} makes one from a point on the screen.
 *
 * @param origin where it starts; copied
 * @param direction any vector but zero; it is normalised for you
 * @param length how far it reaches, in world units; may be infinite
 * @since 1.1
 */
public record Ray(Vector3fc origin, Vector3fc direction, float length) {
    /** Checks and copies the vectors. */
    public Ray {
        origin = Checks.finiteCopy("A ray's origin", origin);
        direction = Checks.finiteCopy(
                "A ray's direction cannot be zero. Once normalised, it", direction.normalize(new Vector3f()));
        Checks.within("A ray's length", length, 0, Float.POSITIVE_INFINITY);
    }
}

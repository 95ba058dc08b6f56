package dev.frontrow.scene;

import java.util.Objects;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A light, as glTF's {@code KHR_lights_punctual} defines it. A light is part of a {@link Model}, so it moves with its
 * instance and goes out when that is hidden.
 *
 * @param kind the type of light, which decides which of the other components apply
 * @param color linear red, green and blue
 * @param intensity in lux for a directional light, and in candela for the others
 * @param position the position of a point or spot light, in the space of its model or node
 * @param direction the direction in which a directional or spot light shines; it is normalised for you
 * @param range the distance at which a point or spot light has faded to nothing; may be infinite
 * @param innerAngle the angle from a spot light's axis at which it starts to fade, in radians
 * @param outerAngle the angle from a spot light's axis at which it has faded to nothing, up to π/2 radians
 */
public record Light(
        Kind kind,
        Vector3fc color,
        float intensity,
        Vector3fc position,
        Vector3fc direction,
        float range,
        float innerAngle,
        float outerAngle) {

    /** The types of light. */
    public enum Kind {
        /** Parallel rays, like the sun's. */
        DIRECTIONAL,
        /** Rays from a point in all directions. */
        POINT,
        /** Rays from a point within a cone. */
        SPOT
    }

    /** Checks every range and copies the vectors. */
    public Light {
        Objects.requireNonNull(kind, "kind");
        color = Checks.finiteCopy("A light's colour", color);
        Checks.notNegative("A light's colour", Math.min(color.x(), Math.min(color.y(), color.z())));
        Checks.notNegative("A light's intensity", intensity);
        position = Checks.finiteCopy("A light's position", position);
        direction = Checks.finiteCopy(
                "A light's direction cannot be zero. Once normalised, it", direction.normalize(new Vector3f()));
        Checks.within("A light's range", range, Float.MIN_NORMAL, Float.POSITIVE_INFINITY);
        Checks.within("A spot's outer angle, in radians,", outerAngle, 0, (float) (Math.PI / 2));
        Checks.within("A spot's inner angle, in radians,", innerAngle, 0, outerAngle);
    }

    /** Returns a copy that fades to nothing at the given distance. Lights with a finite range are cheaper to draw. */
    public Light withRange(float newRange) {
        return new Light(kind, color, intensity, position, direction, newRange, innerAngle, outerAngle);
    }

    /** Creates a directional light, like the sun. */
    public static Light directional(Vector3fc color, float lux, Vector3fc direction) {
        return new Light(Kind.DIRECTIONAL, color, lux, new Vector3f(), direction, Float.POSITIVE_INFINITY, 0, 0);
    }

    /** Creates a point light with an infinite range. */
    public static Light point(Vector3fc color, float candela, Vector3fc position) {
        return new Light(Kind.POINT, color, candela, position, new Vector3f(0, 0, -1), Float.POSITIVE_INFINITY, 0, 0);
    }

    /** Creates a spot light with an infinite range. The angles are in radians from its axis. */
    public static Light spot(
            Vector3fc color,
            float candela,
            Vector3fc position,
            Vector3fc direction,
            float innerAngle,
            float outerAngle) {
        return new Light(
                Kind.SPOT, color, candela, position, direction, Float.POSITIVE_INFINITY, innerAngle, outerAngle);
    }
}

package dev.frontrow.scene;

import java.util.Objects;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A light, as KHR_lights_punctual defines it. It is part of a {@link Model}, and moves and hides with the instance.
 *
 * @param kind which of the other components apply
 * @param color linear red, green and blue
 * @param intensity lux for a directional light, otherwise candela
 * @param position where a point or spot light stands in its model
 * @param direction where a directional or spot light shines; normalised
 * @param range where a point or spot light has faded out; may be infinite
 * @param innerAngle from a spot's axis to where it starts to fade
 * @param outerAngle from a spot's axis to where it has faded out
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

    /** The shapes of light. */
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
        direction = Checks.finiteCopy("A light's normalised direction", direction.normalize(new Vector3f()));
        Checks.within("A light's range", range, Float.MIN_NORMAL, Float.POSITIVE_INFINITY);
        Checks.within("A spot's outer angle, in radians,", outerAngle, 0, (float) (Math.PI / 2));
        Checks.within("A spot's inner angle, in radians,", innerAngle, 0, outerAngle);
    }

    /** The same light, faded out at a distance. */
    public Light withRange(float newRange) {
        return new Light(kind, color, intensity, position, direction, newRange, innerAngle, outerAngle);
    }

    /** A light like the sun. */
    public static Light directional(Vector3fc color, float lux, Vector3fc direction) {
        return new Light(Kind.DIRECTIONAL, color, lux, new Vector3f(), direction, Float.POSITIVE_INFINITY, 0, 0);
    }

    /** A light like a bulb, with no limit to its range. */
    public static Light point(Vector3fc color, float candela, Vector3fc position) {
        return new Light(Kind.POINT, color, candela, position, new Vector3f(0, 0, -1), Float.POSITIVE_INFINITY, 0, 0);
    }

    /** A light like a torch, with no limit to its range. */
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

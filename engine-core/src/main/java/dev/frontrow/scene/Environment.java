package dev.frontrow.scene;

import java.util.Optional;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a scene: a sky that lights it and shows behind it, a sun, and haze. Colours are linear, and may exceed
 * 1. Immutable: each {@code with} method returns a changed copy, and throws {@link IllegalArgumentException} for a value
 * that is negative or not finite.
 */
public final class Environment {
    /** A clear day, with the sun above and to the right of a camera that faces -Z. */
    public static final Environment DAYLIGHT = new Environment(
            new Vector3f(0.46f, 0.58f, 0.82f),
            new Vector3f(0.86f, 0.89f, 0.94f),
            new Vector3f(0.16f, 0.15f, 0.14f),
            new Vector3f(2.1f, 2.0f, 1.8f),
            new Vector3f(-0.45f, -0.65f, -0.6f).normalize(),
            Float.POSITIVE_INFINITY,
            1,
            null);

    private final Vector3fc zenith;
    private final Vector3fc horizon;
    private final Vector3fc ground;
    private final Vector3fc sunColor;
    private final Vector3fc sunDirection;
    private final float hazeDistance;
    private final float exposure;
    private final Optional<Vector3fc> background;

    private Environment(
            Vector3fc zenith,
            Vector3fc horizon,
            Vector3fc ground,
            Vector3fc sunColor,
            Vector3fc sunDirection,
            float hazeDistance,
            float exposure,
            @Nullable Vector3fc background) {
        this.zenith = color("The zenith", zenith);
        this.horizon = color("The horizon", horizon);
        this.ground = color("The ground", ground);
        this.sunColor = color("The sun", sunColor);
        this.sunDirection = Checks.finiteCopy("The sun's normalised direction", sunDirection);
        this.hazeDistance = Checks.within("The haze distance", hazeDistance, Float.MIN_NORMAL, Float.POSITIVE_INFINITY);
        this.exposure = Checks.notNegative("The exposure", exposure);
        this.background = Optional.ofNullable(background).map(plain -> color("The background", plain));
    }

    /** Sets the light that comes from straight above, from all around, and from below. Black turns it off. */
    public Environment withSky(Vector3fc zenith, Vector3fc horizon, Vector3fc ground) {
        return new Environment(zenith, horizon, ground, sunColor, sunDirection, hazeDistance, exposure, plain());
    }

    /** Sets the sun's colour times its lux, and where it shines. Black turns it off. */
    public Environment withSun(Vector3fc color, Vector3fc direction) {
        Vector3fc unit = direction.normalize(new Vector3f());
        return new Environment(zenith, horizon, ground, color, unit, hazeDistance, exposure, plain());
    }

    /** Fades lit surfaces into the sky, wholly at {@code distance}. Infinity, the default, is clear air. */
    public Environment withHaze(float distance) {
        return new Environment(zenith, horizon, ground, sunColor, sunDirection, distance, exposure, plain());
    }

    /** Multiplies all light before tone mapping; 1 by default. Lights of real-world strength need far less. */
    public Environment withExposure(float exposure) {
        return new Environment(zenith, horizon, ground, sunColor, sunDirection, hazeDistance, exposure, plain());
    }

    /** Shows one colour, as it is, behind the scene. The sky still lights it. */
    public Environment withBackground(Vector3fc color) {
        return new Environment(zenith, horizon, ground, sunColor, sunDirection, hazeDistance, exposure, color);
    }

    /** The light from straight above. */
    public Vector3fc zenith() {
        return zenith;
    }

    /** The light from all around. */
    public Vector3fc horizon() {
        return horizon;
    }

    /** The light from below. */
    public Vector3fc ground() {
        return ground;
    }

    /** The sun's colour times its lux. */
    public Vector3fc sunColor() {
        return sunColor;
    }

    /** The unit vector along which the sun shines. */
    public Vector3fc sunDirection() {
        return sunDirection;
    }

    /** Where lit surfaces have faded into the sky. */
    public float hazeDistance() {
        return hazeDistance;
    }

    /** What all light is multiplied by. */
    public float exposure() {
        return exposure;
    }

    /** The colour behind the scene; empty if the sky shows there. */
    public Optional<Vector3fc> background() {
        return background;
    }

    private @Nullable Vector3fc plain() {
        return background.orElse(null);
    }

    private static Vector3fc color(String what, Vector3fc color) {
        Checks.notNegative(what, Math.min(color.x(), Math.min(color.y(), color.z())));
        return Checks.finiteCopy(what, color);
    }
}

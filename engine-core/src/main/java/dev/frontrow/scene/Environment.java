package dev.frontrow.scene;

import java.util.Optional;
import java.util.function.Consumer;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A scene's global lighting and post-processing: the sky, which both lights the scene and is its backdrop, a sun,
 * shadows, haze, exposure and bloom. Colours are linear, and may exceed 1. An environment is immutable: each
 * {@code with} method returns a changed copy, and throws {@link IllegalArgumentException} for a value that is negative
 * or not finite.
 *
 * <p>Shadows, environment maps, bloom and automatic exposure cost nothing while they are off. The first frame that uses
 * one of them waits for the pipelines that it needs to be compiled.
 */
public final class Environment {
    /** A clear day, with the sun above and to the right of a camera that faces -Z. */
    public static final Environment DAYLIGHT = new Environment(new Values());

    /** Never changed once an environment has it. */
    private static final class Values implements Cloneable {
        Vector3fc zenith = new Vector3f(0.46f, 0.58f, 0.82f);
        Vector3fc horizon = new Vector3f(0.86f, 0.89f, 0.94f);
        Vector3fc ground = new Vector3f(0.16f, 0.15f, 0.14f);
        Vector3fc sunColor = new Vector3f(2.1f, 2.0f, 1.8f);
        Vector3fc sunDirection = new Vector3f(-0.45f, -0.65f, -0.6f).normalize();
        float hazeDistance = Float.POSITIVE_INFINITY;
        float exposure = 1;
        Optional<Vector3fc> background = Optional.empty();
        Optional<EnvironmentMap> map = Optional.empty();
        float shadowDistance;
        int shadowResolution;
        float bloom;
        boolean autoExposure;

        @Override
        public Values clone() {
            try {
                return (Values) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Values values;

    private Environment(Values values) {
        this.values = values;
    }

    /** Returns an environment that is lit only by an environment map, with no sun. */
    public static Environment of(EnvironmentMap map) {
        return DAYLIGHT.withSky(map).withSun(new Vector3f(), DAYLIGHT.sunDirection());
    }

    /**
     * Sets the sky to a gradient of three colours: straight above, at the horizon and straight below. It replaces any
     * environment map. Three blacks turn the sky's light off.
     */
    public Environment withSky(Vector3fc zenith, Vector3fc horizon, Vector3fc ground) {
        return with(next -> {
            next.zenith = Checks.color("The zenith", zenith);
            next.horizon = Checks.color("The horizon", horizon);
            next.ground = Checks.color("The ground", ground);
            next.map = Optional.empty();
        });
    }

    /** Sets the sky to an environment map, which lights the scene and is its backdrop in place of the gradient. */
    public Environment withSky(EnvironmentMap map) {
        return with(next -> next.map = Optional.of(map));
    }

    /**
     * Sets the sun.
     *
     * @param color its colour multiplied by its illuminance in lux; black turns the sun off
     * @param direction the direction in which its light travels
     */
    public Environment withSun(Vector3fc color, Vector3fc direction) {
        return with(next -> {
            next.sunColor = Checks.color("The sun", color);
            next.sunDirection = Checks.finiteCopy(
                    "The sun's direction cannot be zero. Once normalised, it", direction.normalize(new Vector3f()));
        });
    }

    /**
     * Makes the sun cast shadows, up to {@code distance} world units from the camera. If the sun is off, the scene's
     * first directional light casts them instead. A shorter distance gives sharper shadows. The default, 0, turns them
     * off.
     */
    public Environment withShadows(float distance) {
        return with(next -> next.shadowDistance = Checks.notNegative("The shadow distance", distance));
    }

    /**
     * Sets the width and height of each shadow map, as a power of two from 256 to 4,096 texels. The default, 0, chooses
     * 1,024, or 2,048 if the picture is at least 1,000 pixels high. This value is ignored in an environment that is set
     * for a single camera.
     */
    public Environment withShadowResolution(int texels) {
        if (texels != 0 && (texels < 256 || texels > 4096 || Integer.bitCount(texels) != 1)) {
            throw new IllegalArgumentException(
                    "The shadow resolution must be 0, or a power of two from 256 to 4096, not " + texels);
        }
        return with(next -> next.shadowResolution = texels);
    }

    /**
     * Adds distance fog: lit surfaces fade into the sky, and vanish at {@code distance} world units from the camera.
     * The default, infinity, turns it off.
     */
    public Environment withHaze(float distance) {
        return with(next -> next.hazeDistance =
                Checks.within("The haze distance", distance, Float.MIN_NORMAL, Float.POSITIVE_INFINITY));
    }

    /**
     * Sets the factor that multiplies all light before tone mapping. The default is 1, which suits the default sun of
     * about 2 lux. Lights of real-world strength need a much smaller value.
     */
    public Environment withExposure(float exposure) {
        return with(next -> next.exposure = Checks.notNegative("The exposure", exposure));
    }

    /**
     * Turns automatic exposure on or off; it is off by default. The exposure then adapts to the picture's brightness
     * over about a second, and {@link #withExposure} makes the result brighter or darker. It applies to the whole
     * picture, so it is ignored in an environment that is set for a single camera.
     */
    public Environment withAutoExposure(boolean on) {
        return with(next -> next.autoExposure = on);
    }

    /**
     * Sets the strength of bloom, the glow around anything brighter than white. The default, 0, turns it off, and 0.1
     * to 0.3 is typical. It applies to the whole picture, so it is ignored in an environment that is set for a single
     * camera.
     */
    public Environment withBloom(float strength) {
        return with(next -> next.bloom = Checks.notNegative("The strength of bloom", strength));
    }

    /**
     * Shows a solid colour behind the scene instead of the sky, with no exposure or tone mapping. The sky still lights
     * the scene.
     */
    public Environment withBackground(Vector3fc color) {
        return with(next -> next.background = Optional.of(Checks.color("The background", color)));
    }

    /** The sky's colour straight above. */
    public Vector3fc zenith() {
        return values.zenith;
    }

    /** The sky's colour at the horizon. */
    public Vector3fc horizon() {
        return values.horizon;
    }

    /** The sky's colour straight below. */
    public Vector3fc ground() {
        return values.ground;
    }

    /** The environment map that replaces the sky's three colours, if there is one. */
    public Optional<EnvironmentMap> map() {
        return values.map;
    }

    /** The sun's colour multiplied by its illuminance in lux. */
    public Vector3fc sunColor() {
        return values.sunColor;
    }

    /** The unit vector along which the sun shines. */
    public Vector3fc sunDirection() {
        return values.sunDirection;
    }

    /** How far from the camera the sun's shadows reach; 0 for none. */
    public float shadowDistance() {
        return values.shadowDistance;
    }

    /** The width and height of each shadow map in texels, or 0 if that depends on the picture's height. */
    public int shadowResolution() {
        return values.shadowResolution;
    }

    /** The distance at which lit surfaces have faded completely into the sky; infinite if there is no haze. */
    public float hazeDistance() {
        return values.hazeDistance;
    }

    /** The factor that multiplies all light before tone mapping. */
    public float exposure() {
        return values.exposure;
    }

    /** Whether the exposure follows the picture's brightness. */
    public boolean autoExposure() {
        return values.autoExposure;
    }

    /** The strength of bloom; 0 for none. */
    public float bloom() {
        return values.bloom;
    }

    /** The colour behind the scene; empty if the sky shows there. */
    public Optional<Vector3fc> background() {
        return values.background;
    }

    private Environment with(Consumer<Values> change) {
        Values next = values.clone();
        change.accept(next);
        return new Environment(next);
    }
}

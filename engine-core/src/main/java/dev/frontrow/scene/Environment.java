package dev.frontrow.scene;

import java.util.Optional;
import java.util.function.Consumer;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * What surrounds a scene, and how its light becomes a picture: a sky that lights it and shows behind it, a sun, shadows,
 * haze, exposure and bloom. Colours are linear, and may exceed 1. Immutable: each {@code with} method returns a changed
 * copy, and throws {@link IllegalArgumentException} for a value that is negative or not finite.
 *
 * <p>Shadows, an environment map, bloom and automatic exposure cost nothing while they are off. The frame that first
 * turns one on waits for other shaders to be compiled.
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

    /** An environment map as the sky, with no sun. */
    public static Environment of(EnvironmentMap map) {
        return DAYLIGHT.withSky(map).withSun(new Vector3f(), DAYLIGHT.sunDirection());
    }

    /** Sets the light that comes from straight above, from all around, and from below. Black turns it off. */
    public Environment withSky(Vector3fc zenith, Vector3fc horizon, Vector3fc ground) {
        return with(next -> {
            next.zenith = Checks.color("The zenith", zenith);
            next.horizon = Checks.color("The horizon", horizon);
            next.ground = Checks.color("The ground", ground);
            next.map = Optional.empty();
        });
    }

    /** Lets an environment map light the scene and show behind it, in place of the three colours. */
    public Environment withSky(EnvironmentMap map) {
        return with(next -> next.map = Optional.of(map));
    }

    /** Sets the sun's colour times its lux, and where it shines. Black turns it off. */
    public Environment withSun(Vector3fc color, Vector3fc direction) {
        return with(next -> {
            next.sunColor = Checks.color("The sun", color);
            next.sunDirection =
                    Checks.finiteCopy("The sun's normalised direction", direction.normalize(new Vector3f()));
        });
    }

    /**
     * Lets the sun cast shadows out to a distance from the camera. With no sun, the first directional light does. 0, the
     * default, is none. The shorter the distance, the sharper they are.
     */
    public Environment withShadows(float distance) {
        return with(next -> next.shadowDistance = Checks.notNegative("The shadow distance", distance));
    }

    /**
     * Sets the side of each shadow map: a power of two from 256 to 4,096 texels. 0, the default, is 1,024, or 2,048 for a
     * picture of 1,000 rows or more. A camera's own environment has no say in this.
     */
    public Environment withShadowResolution(int texels) {
        if (texels != 0 && (texels < 256 || texels > 4096 || Integer.bitCount(texels) != 1)) {
            throw new IllegalArgumentException(
                    "The shadow resolution must be 0, or a power of two from 256 to 4096, not " + texels);
        }
        return with(next -> next.shadowResolution = texels);
    }

    /** Fades lit surfaces into the sky, wholly at {@code distance}. Infinity, the default, is clear air. */
    public Environment withHaze(float distance) {
        return with(next -> next.hazeDistance =
                Checks.within("The haze distance", distance, Float.MIN_NORMAL, Float.POSITIVE_INFINITY));
    }

    /** Multiplies all light before tone mapping; 1 by default. Lights of real-world strength need far less. */
    public Environment withExposure(float exposure) {
        return with(next -> next.exposure = Checks.notNegative("The exposure", exposure));
    }

    /**
     * Lets the exposure follow the picture's brightness over about a second, as an eye does. {@link #withExposure} then
     * makes the result brighter or darker. It is for the whole picture, so a camera's own environment has no say in it.
     */
    public Environment withAutoExposure(boolean on) {
        return with(next -> next.autoExposure = on);
    }

    /**
     * Lets light that is brighter than white glow. 0, the default, is none, and 0.1 to 0.3 is usual. It is for the whole
     * picture, so a camera's own environment has no say in it.
     */
    public Environment withBloom(float strength) {
        return with(next -> next.bloom = Checks.notNegative("The strength of bloom", strength));
    }

    /** Shows one colour, as it is, behind the scene. The sky still lights it. */
    public Environment withBackground(Vector3fc color) {
        return with(next -> next.background = Optional.of(Checks.color("The background", color)));
    }

    /** The light from straight above. */
    public Vector3fc zenith() {
        return values.zenith;
    }

    /** The light from all around. */
    public Vector3fc horizon() {
        return values.horizon;
    }

    /** The light from below. */
    public Vector3fc ground() {
        return values.ground;
    }

    /** The map that takes the place of those three colours, if there is one. */
    public Optional<EnvironmentMap> map() {
        return values.map;
    }

    /** The sun's colour times its lux. */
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

    /** The side of each shadow map, or 0 to suit the picture. */
    public int shadowResolution() {
        return values.shadowResolution;
    }

    /** Where lit surfaces have faded into the sky. */
    public float hazeDistance() {
        return values.hazeDistance;
    }

    /** What all light is multiplied by. */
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

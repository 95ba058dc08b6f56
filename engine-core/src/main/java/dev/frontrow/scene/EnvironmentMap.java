package dev.frontrow.scene;

import dev.frontrow.geometry.CubeFaces;
import java.util.Objects;

/**
 * An HDR image of the light that arrives from every direction, for image-based lighting with
 * {@link Environment#withSky(EnvironmentMap)}. Its values are linear RGB radiance, and may be far above 1. Immutable.
 *
 * @since 1.1
 */
public final class EnvironmentMap {
    private static final int MAX_CUBE_SIDE = 8192;

    private final String name;
    private final boolean cube;
    private final int width;
    private final int height;
    private final float[] rgb;

    private EnvironmentMap(String name, boolean cube, int width, int height, float[] rgb) {
        this.name = Objects.requireNonNull(name, "name");
        this.cube = cube;
        this.width = width;
        this.height = height;
        this.rgb = rgb.clone();
        String what = "Environment map '" + name + "'";
        int floatsPerTexel = cube ? 3 * CubeFaces.COUNT : 3;
        if (width < 1 || height < 1 || (double) width * height * floatsPerTexel != rgb.length) {
            throw new IllegalArgumentException(what + " must be at least 1x1, with three numbers a texel, not "
                    + (cube ? "six faces of " : "") + width + "x" + height + " with " + rgb.length + " numbers");
        }
        for (float value : this.rgb) {
            Checks.notNegative(what, value);
        }
    }

    /**
     * Creates a map from an equirectangular panorama, with +Y at the top, +X in the middle column and +Z three quarters
     * of the way across.
     *
     * @param rgb red, green and blue for each texel, top row first; finite and not negative; copied
     */
    public static EnvironmentMap equirectangular(String name, int width, int height, float[] rgb) {
        return new EnvironmentMap(name, false, width, height, rgb);
    }

    /**
     * Creates a map from six square faces in Vulkan's order and orientation: +X, -X, +Y, -Y, +Z and -Z.
     *
     * @param side the width and height of each face, in texels
     * @param rgb red, green and blue for each texel, one face after another, top row first; finite and not negative;
     *     copied
     */
    public static EnvironmentMap cube(String name, int side, float[] rgb) {
        return new EnvironmentMap(name, true, side, side, rgb);
    }

    /** The name that messages and debug labels use. */
    public String name() {
        return name;
    }

    /** The face size, in texels, of a cube map that has about as much detail as this map. */
    public int side() {
        return cube ? width : Math.max((width + 3) / 4, (height + 1) / 2);
    }

    /**
     * Resamples the map to a cube map, and returns a new array in the layout that {@link #cube} takes.
     *
     * @param side the width and height of each face, from 1 to 8,192 texels
     */
    public float[] toCube(int side) {
        if (side < 1 || side > MAX_CUBE_SIDE) {
            throw new IllegalArgumentException("A cube's side must be from 1 to " + MAX_CUBE_SIDE + ", not " + side);
        }
        if (cube && side == width) {
            return rgb.clone();
        }
        return new CubeResampler(cube, width, height, rgb).resample(side, (float) side() / side);
    }

    @Override
    public String toString() {
        return "EnvironmentMap[" + name + "]";
    }
}

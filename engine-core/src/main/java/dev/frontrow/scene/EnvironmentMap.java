package dev.frontrow.scene;

import dev.frontrow.geometry.CubeFaces;
import java.util.Objects;

/** The light that arrives from every direction, as linear RGB radiance, which may far exceed 1. Immutable. */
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
     * A panorama with +Y at the top, +X in the middle column and +Z three quarters across.
     *
     * @param rgb three finite numbers a texel, none negative, top row first; copied
     */
    public static EnvironmentMap equirectangular(String name, int width, int height, float[] rgb) {
        return new EnvironmentMap(name, false, width, height, rgb);
    }

    /**
     * A cube map in Vulkan's order and orientation: the faces +X, -X, +Y, -Y, +Z and -Z.
     *
     * @param rgb three finite numbers a texel, none negative, face after face and top row first; copied
     */
    public static EnvironmentMap cube(String name, int side, float[] rgb) {
        return new EnvironmentMap(name, true, side, side, rgb);
    }

    /** The name that messages and debug labels use. */
    public String name() {
        return name;
    }

    /** The side of a cube map with as much detail as this map has. */
    public int side() {
        return cube ? width : Math.max((width + 3) / 4, (height + 1) / 2);
    }

    /** Resamples the map to a new array, laid out as {@link #cube} takes it. {@code side} is from 1 to 8,192. */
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

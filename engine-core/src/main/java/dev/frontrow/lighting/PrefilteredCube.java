package dev.frontrow.lighting;

import dev.frontrow.geometry.CubeFaces;
import dev.frontrow.scene.EnvironmentMap;
import java.nio.ShortBuffer;

/**
 * An environment map made ready for shading. Level 0 is the sharp map. Level L is its GGX convolution for the perceptual
 * roughness r with L = (levels - 1) r (2 - r). Immutable.
 */
public final class PrefilteredCube {
    private static final int MIN_SIDE = 64;
    private static final int MAX_SIDE = 512;
    private static final int LAST_SIDE = 8;

    /** The harmonics are summed over faces of 32x32. */
    private static final int IRRADIANCE_DEPTH = 5;

    private final int side;
    private final ShortBuffer texels;
    private final float[] irradiance;

    private PrefilteredCube(EnvironmentMap map) {
        side = Integer.highestOneBit(2 * Math.min(Math.max(map.side(), MIN_SIDE), MAX_SIDE) - 1);
        int levels = levels();
        int texelsPerFace = (4 * side * side - LAST_SIDE * LAST_SIDE) / 3;
        texels = ShortBuffer.allocate(4 * CubeFaces.COUNT * texelsPerFace);
        float[] sharp = map.toCube(side);
        append(sharp);
        RadianceLevel[] pyramid = RadianceLevel.pyramid(side, sharp);
        for (int level = 1; level < levels; level++) {
            float roughness = 1 - (float) Math.sqrt(1 - level / (levels - 1.0));
            // Smaller levels can afford more accuracy, and a wide lobe shows its errors more.
            float tolerance = 0.7f / level;
            append(new GgxConvolution(pyramid, roughness, tolerance).toCube(side >> level));
        }
        texels.flip();
        irradiance = IrradianceHarmonics.of(pyramid[IRRADIANCE_DEPTH]);
    }

    /** Filters a map on the calling thread. */
    public static PrefilteredCube of(EnvironmentMap map) {
        return new PrefilteredCube(map);
    }

    /** The side of level 0: a power of two from 64 to 512. */
    public int side() {
        return side;
    }

    /** How many levels there are, down to a side of 8. */
    public int levels() {
        return Integer.numberOfTrailingZeros(side / LAST_SIDE) + 1;
    }

    /** A read-only heap buffer of RGBA halves: level after level, in each Vulkan's six faces, top row first. */
    public ShortBuffer texels() {
        return texels.asReadOnlyBuffer();
    }

    /**
     * Nine RGB coefficients. For the unit normal (x, y, z), irradiance over pi is c0 + c1 y + c2 z + c3 x + c4 xy + c5 yz
     * + c6 (3zz - 1) + c7 xz + c8 (xx - yy), which may dip just below zero.
     */
    public float[] irradiance() {
        return irradiance.clone();
    }

    private void append(float[] rgb) {
        for (int at = 0; at < rgb.length; at += 3) {
            HalfFloats.putOpaque(texels, rgb[at], rgb[at + 1], rgb[at + 2]);
        }
    }
}

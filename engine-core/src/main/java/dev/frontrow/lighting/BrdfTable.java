package dev.frontrow.lighting;

import java.nio.ShortBuffer;

/**
 * What glTF's lobes return of a uniform white sky, with N.V across and perceptual roughness down, at texel centres. Red
 * and green are the split sum's factors of F0 and F90, for GGX with height-correlated Smith visibility. Blue is the
 * albedo of the sheen lobe: the Charlie distribution with Ashikhmin's visibility.
 */
public final class BrdfTable {
    /** The width and the height. */
    public static final int SIDE = 32;

    private static final int GGX_SAMPLES = 128;
    private static final int SHEEN_RINGS = 24;
    private static final int SHEEN_SECTORS = 6;

    private BrdfTable() {}

    /** Computes the table, as a heap buffer of RGBA halves whose alpha is 1. */
    public static ShortBuffer texels() {
        var texels = ShortBuffer.allocate(4 * SIDE * SIDE);
        // A Fibonacci lattice over half a turn, since the lobes are symmetric about the plane of N and V.
        double[] cosines = new double[GGX_SAMPLES];
        for (int i = 0; i < GGX_SAMPLES; i++) {
            cosines[i] = Math.cos(Math.PI * ((i * 0.6180339887 + 0.5) % 1));
        }
        double[] sheen = new double[SIDE * SIDE];
        for (int column = 0; column < SIDE; column++) {
            integrateSheen(column, sheen);
        }
        for (int texel = 0; texel < SIDE * SIDE; texel++) {
            put(texels, center(texel % SIDE), alpha(texel / SIDE), cosines, sheen[texel]);
        }
        return texels.flip();
    }

    private static double center(int texel) {
        return (texel + 0.5) / SIDE;
    }

    private static double alpha(int row) {
        return center(row) * center(row);
    }

    /** Samples GGX's visible normals by Dupuy and Benyoub's spherical caps, which leaves only G2 / G1 to average. */
    private static void put(ShortBuffer texels, double nv, double alpha, double[] cosines, double sheen) {
        double alpha2 = alpha * alpha;
        double viewX = Math.sqrt(1 - nv * nv);
        double stretched = Math.sqrt(alpha2 * viewX * viewX + nv * nv);
        double capX = alpha * viewX / stretched;
        double capZ = nv / stretched;
        double albedo = 0;
        double bias = 0;
        for (int i = 0; i < GGX_SAMPLES; i++) {
            double z = (i + 0.5) / GGX_SAMPLES * (1 + capZ) - capZ;
            double radius = Math.sqrt(1 - z * z);
            double x = radius * cosines[i];
            double halfX = alpha * (x + capX);
            double halfZ = z + capZ;
            double length = Math.sqrt(halfX * halfX + alpha2 * (radius * radius - x * x) + halfZ * halfZ);
            double vh = (viewX * halfX + nv * halfZ) / length;
            double nl = 2 * vh * halfZ / length - nv;
            if (nl > 0) {
                double weight =
                        nl * (nv + stretched) / (nl * stretched + nv * Math.sqrt(alpha2 + (1 - alpha2) * nl * nl));
                double squared = (1 - vh) * (1 - vh);
                albedo += weight;
                bias += weight * squared * squared * (1 - vh);
            }
        }
        HalfFloats.putOpaque(
                texels, (float) ((albedo - bias) / GGX_SAMPLES), (float) (bias / GGX_SAMPLES), (float) sheen);
    }

    /** Integrates over rings of half vectors. Only the distribution depends on roughness, so a column shares the rest. */
    private static void integrateSheen(int column, double[] albedos) {
        double nv = center(column);
        double viewX = Math.sqrt(1 - nv * nv);
        // Below this N.H, the light is under the horizon at every azimuth.
        double lowest = Math.sqrt((1 - viewX) / 2);
        for (int ring = 0; ring < SHEEN_RINGS; ring++) {
            // The rings crowd towards the horizon, where a smooth sheen has all its weight.
            double u = (ring + 0.5) / SHEEN_RINGS;
            double nh = lowest + (1 - lowest) * u * u;
            double sine = Math.sqrt(1 - nh * nh);
            double reach = Math.acos(Math.max(-1, Math.min(1, nv * (0.5 / nh - nh) / (viewX * sine))));
            double sum = 0;
            for (int sector = 0; sector < SHEEN_SECTORS; sector++) {
                double vh = viewX * sine * Math.cos(reach * (sector + 0.5) / SHEEN_SECTORS) + nv * nh;
                double nl = 2 * vh * nh - nv;
                sum += vh * nl / (nl + nv - nl * nv);
            }
            double weight = sum * 2 * reach / SHEEN_SECTORS * 2 * (1 - lowest) * u / SHEEN_RINGS;
            for (int row = 0; row < SIDE; row++) {
                double exponent = 1 / alpha(row);
                albedos[row * SIDE + column] += weight * (2 + exponent) * Math.pow(sine, exponent) / (2 * Math.PI);
            }
        }
    }
}

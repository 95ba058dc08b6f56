package dev.frontrow.lighting;

import static dev.frontrow.lighting.RadianceLevel.ENERGY;
import static dev.frontrow.lighting.RadianceLevel.SOLID_ANGLE;
import static dev.frontrow.lighting.RadianceLevel.STRIDE;

import dev.frontrow.geometry.CubeFaces;
import org.joml.Vector3f;

/** Diffuse light as three bands of spherical harmonics, after Ramamoorthi and Hanrahan. */
final class IrradianceHarmonics {
    private static final int TERMS = 9;

    /** For each polynomial: 4 pi times its squared normalisation, times the clamped cosine's factor for its band. */
    private static final double[] SCALES = {1, 2, 2, 2, 15 / 4.0, 15 / 4.0, 5 / 16.0, 15 / 4.0, 15 / 16.0};

    /** How far below zero the result may dip, as a share of its mean. */
    private static final double UNDERSHOOT = 0.01;

    private static final int PROBE_SIDE = 9;

    private IrradianceHarmonics() {}

    /** The coefficients that {@link PrefilteredCube#irradiance()} describes. */
    static float[] of(RadianceLevel level) {
        float[] lights = level.lights;
        double[] sums = new double[3 * TERMS];
        double sphere = 0;
        for (int at = 0; at < lights.length; at += STRIDE) {
            double[] basis = basis(lights[at], lights[at + 1], lights[at + 2]);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += SCALES[i / 3] * basis[i / 3] * lights[at + ENERGY + i % 3];
            }
            sphere += lights[at + SOLID_ANGLE];
        }
        double window = widestWindow(sums);
        float[] coefficients = new float[sums.length];
        for (int i = 0; i < sums.length; i++) {
            coefficients[i] = (float) (sums[i] * damping(i / 3, window) / sphere);
        }
        return coefficients;
    }

    /** A sun rings, and would leave a black band on the far side. Damps the upper bands just enough to prevent that. */
    private static double widestWindow(double[] sums) {
        double window = 1;
        var normal = new Vector3f();
        for (int probe = 0; probe < CubeFaces.COUNT * PROBE_SIDE * PROBE_SIDE; probe++) {
            float s = CubeFaces.center(probe % PROBE_SIDE, PROBE_SIDE);
            float t = CubeFaces.center(probe / PROBE_SIDE % PROBE_SIDE, PROBE_SIDE);
            CubeFaces.direction(probe / (PROBE_SIDE * PROBE_SIDE), s, t, normal);
            double[] basis = basis(normal.x, normal.y, normal.z);
            for (int channel = 0; channel < 3; channel++) {
                while (evaluate(sums, channel, basis, window) < -UNDERSHOOT * sums[channel]) {
                    window *= 0.995;
                }
            }
        }
        return window;
    }

    private static double evaluate(double[] sums, int channel, double[] basis, double window) {
        double value = 0;
        for (int term = 0; term < TERMS; term++) {
            value += sums[3 * term + channel] * basis[term] * damping(term, window);
        }
        return value;
    }

    private static double damping(int term, double window) {
        return term == 0 ? 1 : term < 4 ? window : window * window;
    }

    private static double[] basis(double x, double y, double z) {
        return new double[] {1, y, z, x, x * y, y * z, 3 * z * z - 1, x * z, x * x - y * y};
    }
}

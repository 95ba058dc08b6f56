package dev.frontrow.benchmarks.cpu;

import org.joml.Vector3f;
import org.joml.Vector3fc;

/** The light of the lit scene, which both engines can draw alike: one white sun with four cascades, and no sky. */
final class Sunlight {
    /** The way that the light travels. */
    static final Vector3fc DIRECTION = new Vector3f(0.3f, -0.6f, 0.74f).normalize();

    /** How bright a white surface is when it faces the sun. It stays below the knee of the tone curve. */
    static final float BRIGHTNESS = 0.7f;

    static final int CASCADES = 4;
    static final int MAP_SIDE = 1024;
    static final float SHADOW_DISTANCE = BoxWorld.FAR;

    private static final double REFLECTANCE = 0.04;

    private Sunlight() {}

    /**
     * Puts an sRGB pixel through the foot of the Khronos PBR Neutral curve, as Frontrow does with lit surfaces. The peer
     * would need another pass for that, so it is spared the work and its picture is corrected afterwards.
     */
    static int toneMapped(int rgb) {
        double[] linear = {linear(rgb >> 16), linear(rgb >> 8), linear(rgb)};
        double lowest = Math.min(Math.min(linear[0], linear[1]), Math.min(linear[2], 2 * REFLECTANCE));
        int result = 0;
        for (double channel : linear) {
            result = (result << 8) | encoded(channel - lowest + lowest * lowest / (4 * REFLECTANCE));
        }
        return result;
    }

    private static double linear(int lowByte) {
        double share = (lowByte & 255) / 255.0;
        return share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
    }

    private static int encoded(double linear) {
        return (int) Math.round(
                255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055));
    }
}

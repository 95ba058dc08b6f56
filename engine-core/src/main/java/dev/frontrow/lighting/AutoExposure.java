package dev.frontrow.lighting;

import java.nio.FloatBuffer;

/** Follows a picture's brightness with a factor that brings it to a middle grey. */
public final class AutoExposure {
    /** The geometric mean of luminance that is aimed for. A scene under the default daylight is near it. */
    private static final double MIDDLE = 0.25;

    /** The time in which two thirds of a change, in stops, is made. */
    private static final double SECONDS = 0.4;

    /** Black corners would rule a geometric mean, so nothing counts as darker than this share of the plain mean. */
    private static final double DARKEST = 1 / 32.0;

    /** A night stays dark. */
    private static final double MOST = 64;

    private static final double LEAST = 1e-8;

    private double factor = 1;
    private double goal = 1;
    private boolean measured;

    /** Starts at a factor of 1. */
    public AutoExposure() {}

    /** What the exposure is multiplied by now. */
    public float factor() {
        return (float) factor;
    }

    /** Goes back to 1. The next measurement is followed at once. */
    public void reset() {
        factor = goal = 1;
        measured = false;
    }

    /**
     * Takes in samples of an HDR picture.
     *
     * @param rgba four floats a sample. Those that are unlit, with an alpha of 1, and black ones do not count.
     * @param exposure what the picture's light had been multiplied by, in all
     */
    public void measure(FloatBuffer rgba, int samples, float exposure) {
        double sum = 0;
        int lit = 0;
        for (int i = 0; i < samples; i++) {
            sum += luminance(rgba, i);
            lit += luminance(rgba, i) > 0 ? 1 : 0;
        }
        if (lit == 0 || !(exposure > 0)) {
            return;
        }
        double logs = 0;
        for (int i = 0; i < samples; i++) {
            logs += luminance(rgba, i) > 0 ? Math.log(Math.max(luminance(rgba, i), DARKEST * sum / lit)) : 0;
        }
        goal = Math.max(LEAST, Math.min(MIDDLE * exposure / Math.exp(logs / lit), MOST));
        factor = measured ? factor : goal;
        measured = true;
    }

    /** Moves the factor on towards the last measurement. */
    public void advance(double seconds) {
        factor *= Math.pow(goal / factor, 1 - Math.exp(-seconds / SECONDS));
    }

    private static double luminance(FloatBuffer rgba, int sample) {
        int at = sample * 4;
        double luminance = 0.2126 * rgba.get(at) + 0.7152 * rgba.get(at + 1) + 0.0722 * rgba.get(at + 2);
        return rgba.get(at + 3) < 0.5f && luminance > 0 && Double.isFinite(luminance) ? luminance : 0;
    }
}

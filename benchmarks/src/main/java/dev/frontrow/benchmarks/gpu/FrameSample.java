package dev.frontrow.benchmarks.gpu;

import java.io.Serializable;

/**
 * One timed frame. Only the streaming part fills in the last two values.
 *
 * @param seconds when it began, from the end of its run's warm-up
 * @param millis how long it took until the GPU had finished it
 * @param blurryCoverage the share of the textured picture that lacked a mip level, from 0 to 1
 * @param textureBytes what the textures took
 */
record FrameSample(double seconds, double millis, double blurryCoverage, long textureBytes) implements Serializable {
    FrameSample(double seconds, double millis) {
        this(seconds, millis, 0, 0);
    }

    /** The number of the frame that is due at this time, at 60 frames a second. */
    static int frameAt(double seconds) {
        return (int) Math.round(seconds * 60);
    }
}

package dev.frontrow.benchmarks.queue;

import java.util.Arrays;

/** Percentiles of frame times, in milliseconds. */
public record FrameTimes(double p50, double p90, double p99, double max) {
    /** By nearest rank, so that each figure is a frame that really happened. */
    static FrameTimes of(double[] millis) {
        double[] sorted = Arrays.stream(millis).sorted().toArray();
        return new FrameTimes(rank(sorted, 50), rank(sorted, 90), rank(sorted, 99), rank(sorted, 100));
    }

    private static double rank(double[] sorted, long percent) {
        return sorted[(int) ((sorted.length * percent + 99) / 100) - 1];
    }
}

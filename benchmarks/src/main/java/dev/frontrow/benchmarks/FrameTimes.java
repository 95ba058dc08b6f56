package dev.frontrow.benchmarks;

import dev.frontrow.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/** Percentiles of frame times, in milliseconds. */
public record FrameTimes(double p50, double p90, double p99, double max) {
    private static final int MOST_FRAMES = 1_000_000;

    /** Refuses a value of {@code --frames} that cannot be timed. */
    public static void checkCount(int frames) {
        if (frames < 1 || frames > MOST_FRAMES) {
            throw new BadInputException("--frames must be from 1 to " + MOST_FRAMES + ", not " + frames);
        }
    }

    /** By nearest rank, so that each figure is a frame that really happened. */
    public static FrameTimes of(double[] millis) {
        double[] sorted = Arrays.stream(millis).sorted().toArray();
        return new FrameTimes(rank(sorted, 50), rank(sorted, 90), rank(sorted, 99), rank(sorted, 100));
    }

    /** The first line of a table. */
    public static String heading() {
        return String.format("%-24s%9s%9s%9s%9s", "", "p50", "p90", "p99", "max");
    }

    /** What the columns of {@link #heading} mean. */
    public static String legend() {
        return "p50 is the median frame. A tenth of the frames are slower than p90, and a hundredth slower than p99.";
    }

    /** One line of a table. */
    public String row(String label) {
        return String.format(Locale.ROOT, "%-24s%9.2f%9.2f%9.2f%9.2f", label, p50, p90, p99, max);
    }

    private static double rank(double[] sorted, long percent) {
        return sorted[(int) ((sorted.length * percent + 99) / 100) - 1];
    }
}

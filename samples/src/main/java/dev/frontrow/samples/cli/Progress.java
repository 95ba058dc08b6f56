package dev.frontrow.samples.cli;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** Shows how far a step has got, about once a second. A quick step shows nothing. */
final class Progress implements DoubleConsumer {
    private static final long PAUSE_NANOS = 1_000_000_000;

    private final PrintWriter out;
    private final String step;
    private long shownAt;
    private boolean started;

    Progress(PrintWriter out, String step) {
        this.out = out;
        this.step = step;
    }

    @Override
    public synchronized void accept(double share) {
        long now = System.nanoTime();
        if (started && now - shownAt < PAUSE_NANOS) {
            return;
        }
        if (started) {
            out.println("frontrow: " + step + ", " + (int) (share * 100) + "%");
        }
        started = true;
        shownAt = now;
    }
}

package dev.frontrow.render.present;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Holds frames to a steady rate where the driver does not. It allocates nothing. */
final class FramePacer {
    private final LongSupplier clock;
    private final LongConsumer sleep;
    private long lastTurn;
    private long periodOwed;

    FramePacer() {
        this(System::nanoTime, LockSupport::parkNanos);
    }

    /** Both are in nanoseconds. A sleep may end early. */
    FramePacer(LongSupplier clock, LongConsumer sleep) {
        this.clock = clock;
        this.sleep = sleep;
        lastTurn = clock.getAsLong();
    }

    /** Gives the frame just presented a period to itself; 0 for none. */
    void presented(long periodNanos) {
        periodOwed = periodNanos;
    }

    /** Waits for the end of that period. Turns keep to a grid, so that late wake-ups do not add up to a lower rate. */
    void awaitTurn() {
        if (periodOwed == 0) {
            return;
        }
        long turn = lastTurn + periodOwed;
        long now = clock.getAsLong();
        // An interrupted thread cannot park, and would spin.
        for (; turn - now > 0 && !Thread.currentThread().isInterrupted(); now = clock.getAsLong()) {
            sleep.accept(turn - now);
        }
        boolean onGrid = now - turn >= 0 && now - turn < periodOwed;
        lastTurn = onGrid ? turn : now;
        periodOwed = 0;
    }
}

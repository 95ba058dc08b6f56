package dev.frontrow.render.present;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FramePacerTest {
    private static final long PERIOD = 1000;

    /** It starts near the wrap, as System.nanoTime may. */
    private long now = Long.MAX_VALUE - 2500;

    private long oversleep;
    private final FramePacer pacer = new FramePacer(() -> now, nanos -> now += Math.min(nanos, 400) + oversleep);

    /** Returns how long the frames took. */
    private long frames(int count, long work, long period) {
        long start = now;
        for (int i = 0; i < count; i++) {
            now += work;
            pacer.presented(period);
            pacer.awaitTurn();
            pacer.awaitTurn();
        }
        return now - start;
    }

    @Test
    void earlyAndLateWakeUpsDoNotChangeTheRate() {
        assertThat(frames(10, 100, PERIOD)).isEqualTo(10 * PERIOD);
        oversleep = 70;
        assertThat(frames(100, 100, PERIOD)).isBetween(100 * PERIOD, 100 * PERIOD + oversleep);
    }

    @Test
    void aStallIsNotMadeUpForByABurst() {
        assertThat(frames(1, 50 * PERIOD, PERIOD)).isEqualTo(50 * PERIOD);
        assertThat(frames(5, 100, PERIOD)).isEqualTo(5 * PERIOD);
    }

    @Test
    void slowFramesAndUnpacedFramesNeverWait() {
        assertThat(frames(5, 1300, PERIOD)).isEqualTo(5 * 1300);
        assertThat(frames(5, 100, 0)).isEqualTo(5 * 100);
    }
}

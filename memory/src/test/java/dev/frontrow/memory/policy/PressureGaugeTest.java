package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.PressureGauge.CRITICAL;
import static dev.frontrow.memory.policy.PressureGauge.HIGH;
import static dev.frontrow.memory.policy.PressureGauge.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PressureGaugeTest {
    private final PressureGauge gauge = new PressureGauge();

    @Test
    void aGradeRisesAtItsMarkAndFallsOnlyWellBelowIt() {
        assertThat(after(100, 95, 0)).isEqualTo(NONE);
        assertThat(after(1, 96, 90)).isEqualTo(HIGH);
        assertThat(after(1, 96, 91)).isEqualTo(CRITICAL);
        assertThat(after(100, 86, 76)).isEqualTo(CRITICAL);
        assertThat(after(100, 86, 75)).isEqualTo(HIGH);
        assertThat(after(100, 85, 0)).isEqualTo(NONE);
    }

    @Test
    void oneBadFrameStartsTheCalmAgain() {
        after(1, 200, 0);
        after(59, 0, 0);
        after(1, 90, 0);
        assertThat(after(59, 0, 0)).isEqualTo(HIGH);
        assertThat(after(1, 0, 0)).isEqualTo(NONE);
    }

    private int after(int frames, long wanted, long needed) {
        for (int i = 0; i < frames; i++) {
            gauge.update(wanted, needed, 100);
        }
        return gauge.grade();
    }
}

package dev.frontrow.benchmarks.gpu;

import static dev.frontrow.benchmarks.gpu.MadeUpResults.result;
import static dev.frontrow.benchmarks.gpu.MadeUpResults.run;
import static dev.frontrow.benchmarks.gpu.MadeUpResults.steady;
import static dev.frontrow.benchmarks.gpu.RunVariant.OFF;
import static dev.frontrow.benchmarks.gpu.RunVariant.ON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.DeviceLostException;
import dev.frontrow.benchmarks.gpu.Finding.RunStart;
import dev.frontrow.benchmarks.gpu.Verdict.Conclusion;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    private static final List<Finding> FAST = steady(ON, 2, 2.2, 2.1);
    private static final List<Finding> SLOW = steady(OFF, 20, 25, 22);

    @Test
    void aDifferenceMustBeLargeAndInEveryRun() {
        assertThat(judge(FAST, SLOW)).isEqualTo(Conclusion.FASTER);
        assertThat(judge(steady(ON, 9, 9), steady(OFF, 5, 5))).isEqualTo(Conclusion.SLOWER);
        assertThat(judge(FAST, steady(OFF, 20, 2.3, 22))).isEqualTo(Conclusion.NO_DIFFERENCE);
        assertThat(judge(steady(ON, 0.2, 0.2), steady(OFF, 0.9, 0.9))).isEqualTo(Conclusion.NO_DIFFERENCE);
        assertThat(judge(steady(ON, 20, 20), steady(OFF, 23, 23))).isEqualTo(Conclusion.NO_DIFFERENCE);
        assertThat(judge(steady(ON, 2), steady(OFF, 20))).isEqualTo(Conclusion.TOO_SHORT);
    }

    @Test
    void steadyStutterCountsButOneSpikeDoesNot() {
        Finding spike = run(OFF, 200, frame -> frame == 9 ? 500 : 2);
        Finding stutter = run(OFF, 200, frame -> frame % 20 == 0 ? 50 : 2);

        assertThat(judge(FAST, Collections.nCopies(3, spike))).isEqualTo(Conclusion.NO_DIFFERENCE);
        assertThat(judge(FAST, Collections.nCopies(2, stutter))).isEqualTo(Conclusion.NO_DIFFERENCE);
        assertThat(judge(FAST, Collections.nCopies(3, stutter))).isEqualTo(Conclusion.FASTER);
        assertThat(judge(steady(ON, 8, 8, 8), Collections.nCopies(3, stutter))).isEqualTo(Conclusion.MIXED);
    }

    @ParameterizedTest
    @CsvSource({
        "SOFTWARE, QUEUE, NO_GAIN_POSSIBLE",
        "SIMULATED, STREAMING, NO_GAIN_POSSIBLE",
        "DRM_SHIM, MEMORY, NO_GAIN_POSSIBLE",
        "SHARED_MEMORY, MEMORY, NO_GAIN_POSSIBLE",
        "SHARED_MEMORY, QUEUE, FASTER"
    })
    void noGainIsClaimedWhereThereCanBeNone(DeviceKind kind, BenchPart part, Conclusion expected) {
        assertThat(Verdict.of(result(part, FAST, SLOW, kind)).conclusion()).isEqualTo(expected);
    }

    @Test
    void itSaysWhetherThePressureHadAnyEffect() {
        Finding alone = run(RunVariant.BASELINE, 200, frame -> 2);

        assertThat(Verdict.of(result(BenchPart.MEMORY, FAST, steady(OFF, 2, 2), alone))
                        .explanation())
                .contains("little to win back");
        assertThat(Verdict.of(result(BenchPart.QUEUE, steady(ON, 21, 22), SLOW, alone))
                        .explanation())
                .contains("may ignore the priority");
    }

    @Test
    void aFailureNamesItsRunAndClaimsNoGain() {
        Verdict verdict = Verdict.of(new PartResult(
                BenchPart.MEMORY,
                List.of(
                        new RunStart(ON),
                        FAST.get(0),
                        new RunStart(OFF),
                        PartFailure.of(new DeviceLostException("")))));

        assertThat(verdict.conclusion()).isEqualTo(Conclusion.FAILED);
        assertThat(verdict.explanation()).contains("Off", "reset the GPU");
    }

    private static Conclusion judge(List<Finding> on, List<Finding> off) {
        return Verdict.of(result(BenchPart.MEMORY, on, off, DeviceKind.DISCRETE))
                .conclusion();
    }
}

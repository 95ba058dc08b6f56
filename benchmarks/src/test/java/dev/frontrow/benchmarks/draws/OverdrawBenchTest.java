package dev.frontrow.benchmarks.draws;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class OverdrawBenchTest {
    @Test
    void theStacksAddTheSameWallsInTheOrdersThatTheyName() {
        assertThat(WallStack.NEAR_FIRST.order()).hasSize(20).isSorted();
        assertThat(WallStack.FAR_FIRST.order()).hasSize(20).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(WallStack.SHUFFLED.order())
                .containsExactlyInAnyOrderElementsOf(WallStack.NEAR_FIRST.order())
                .isNotEqualTo(WallStack.NEAR_FIRST.order());
    }

    @Test
    void everyStackIsDrawnWholeAndTimed() {
        assertThat(OverdrawRun.inThisJvm(9, 1))
                .hasSize(WallStack.values().length)
                .doesNotContain(0, Double.POSITIVE_INFINITY);
    }

    @Test
    void litWallsAreJudgedAgainstOneWallAndUnlitOnesAgainstTheRelease() {
        var text = new StringWriter();

        new OverdrawBench()
                .print(new double[] {2, 5, 3, 3, 3, 1, 1}, new double[] {9, 9, 1, 1, 1, 2, 0.5}, new PrintWriter(text));

        assertThat(text.toString().lines().filter(line -> line.endsWith("missed")))
                .map(line -> line.substring(0, line.indexOf(' ')))
                .containsExactly("far-first", "unlit-near-first");
    }
}

package dev.frontrow.benchmarks.residency;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.settings.Settings;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hardest of the benchmark's trials, cut short. Nothing here is timed, so the scores are the same everywhere. */
class ResidencyTargetsTest {
    private static final Landscape LAND = new Landscape(7);
    private static final Settings VALIDATED =
            Settings.builder().isolated().validation(true).build();

    @ParameterizedTest
    @CsvSource({
        "PAGEABLE, SPIN, 420",
        "PAGEABLE, JUMP, 480",
        "MANAGED, SPIN, 320",
        "MANAGED, HALVING, 430",
        "STREAMED_PAGEABLE, SPIN, 320",
        "UNPLACED_PAGEABLE, SECOND_LAP, 2100"
    })
    void thePolicyMeetsItsTargets(Contender contender, Route route, int frames) {
        assertThat(Targets.missedBy(contender, route, run(contender, route, frames)))
                .isEmpty();
    }

    /** Only the whole route scores the squeeze fairly, since its misses all come in the second after the fall. */
    @Test
    void theManagedModeMeetsItsTargetsInTheSqueeze() {
        Route route = Route.SQUEEZE;
        Settings unvalidated = Settings.builder().isolated().build();
        TrialResult result =
                Trial.run(LAND, Contender.STREAMED_MANAGED, route, LAND.travel(route, route.frames()), unvalidated);
        assertThat(Targets.missedBy(Contender.STREAMED_MANAGED, route, result)).isEmpty();
        assertThat(result.footprint().heldAtEnd())
                .as("blocks that never filled are cut down")
                .isLessThan(1.06);
    }

    @Test
    void plainVmaMissesMostOfWhatIsSeenAndWouldFailThem() {
        TrialResult result = run(Contender.OFF, Route.DRIVE, 100);
        assertThat(result.score().missed()).isGreaterThan(0.5);
        assertThat(Targets.missedBy(Contender.PAGEABLE, Route.DRIVE, result))
                .anyMatch(shortfall -> shortfall.contains("% missed"));
    }

    @Test
    void foresightMeetsAJumpButNotAViewThatIsLargerThanTheBudget() {
        assertThat(Foresight.missed(LAND, Route.JUMP, LAND.travel(Route.JUMP, 320)))
                .isZero();
        var everything =
                new Landscape.Wants(IntStream.range(0, LAND.pictures.size()).toArray(), new float[0]);
        List<Landscape.View> views = Collections.nCopies(62, new Landscape.View(everything, everything));
        assertThat(Foresight.missed(LAND, Route.DRIVE, views)).isGreaterThanOrEqualTo(0.75);
    }

    private static TrialResult run(Contender contender, Route route, int frames) {
        return Trial.run(LAND, contender, route, LAND.travel(route, frames), VALIDATED);
    }
}

package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.FakeBlocks.KIB;
import static dev.frontrow.memory.policy.FakeBlocks.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DemandHistoryTest {
    @Test
    void coverageGivesOneLevelForEachFactorOfFour() {
        assertThat(Stream.of(1f, 0.25f, 0.24f, 1 / 16f, 1 / 64f, 1e-9f, 0f).map(PriorityLevels::ofCoverage))
                .containsExactly(30, 30, 29, 29, 28, 23, 23);
    }

    @Test
    void whatIsSeenOutranksAnyChance() {
        assertThat(PriorityLevels.ofCoverage(0)).isGreaterThan(PriorityLevels.ofChance(1));
    }

    @Test
    void aSightingOutlastsAGlanceAndThenFadesToTheColdest() {
        Suballocation item = FakeBlocks.item(KIB, null);
        item.see(1, 0);
        assertThat(LongStream.of(0, 1, 2, 32, 33, 140, 200, 1000, 1L << 33).mapToObj(item::level))
                .containsExactly(30, 30, 22, 22, 10, 4, 3, 2, 1);
    }

    @Test
    void whatIsHiddenRanksBetweenSeenAndNearAndCoolsAsWhatWasSeen() {
        Suballocation hidden = FakeBlocks.item(KIB, null);
        Suballocation seen = FakeBlocks.item(KIB, null);
        hidden.hide(0);
        seen.see(0, 0);
        assertThat(hidden.level(0)).isLessThan(seen.level(0)).isGreaterThanOrEqualTo(PriorityLevels.ofChance(1));
        for (long frame = 2; frame < 5000; frame++) {
            assertThat(hidden.level(frame)).isEqualTo(seen.level(frame));
        }
    }

    @Test
    void aForecastThatIsRepeatedEachSweepGivesASteadyLevel() {
        Suballocation item = FakeBlocks.item(KIB, null);
        for (long frame = 0; frame < 100; frame++) {
            item.expect(frame % 16 == 0 ? 0.5f : 0, frame);
            assertThat(item.level(frame)).isEqualTo(13);
        }
    }

    @Test
    void aBlockHasTheLevelOfItsHottestMemberInEveryFrame() {
        var random = new Random(1);
        List<Suballocation> items =
                Stream.generate(() -> FakeBlocks.item(KIB, null)).limit(8).toList();
        Block block = new FakeBlocks().block(MIB, true, items);
        for (long frame = 0; frame < 20_000; frame++) {
            Suballocation item = items.get(random.nextInt(items.size()));
            switch (random.nextInt(200)) {
                case 0 -> item.see(0.01f, frame);
                case 1 -> item.expect(random.nextFloat(), frame);
                case 2 -> item.setPinned(random.nextInt(20) == 0);
                case 3 -> item.hide(frame);
                default -> {}
            }
            long now = frame;
            assertThat(block.level(now))
                    .isEqualTo(items.stream().mapToInt(i -> i.level(now)).max().orElseThrow());
        }
    }
}

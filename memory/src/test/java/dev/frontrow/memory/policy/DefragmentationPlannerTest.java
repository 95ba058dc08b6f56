package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.FakeBlocks.KIB;
import static dev.frontrow.memory.policy.FakeBlocks.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefragmentationPlannerTest {
    private final FakeBlocks shelf = new FakeBlocks();
    private final DefragmentationPlanner regrouping = new DefragmentationPlanner();

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 48"})
    void aMixedBlockGivesUpItsHotMembersAtOnceUnlessItWasPlaced(boolean placed, long patience) {
        Suballocation hot = eightItems(placed ? new UsageSphere(0, 0, 0, 0) : null)
                .members()
                .get(3);
        for (long frame = 0; frame < patience; frame++) {
            hot.see(1, frame);
            assertThat(regrouping.unmix(shelf.registry.blocks(), frame)).isNull();
        }
        hot.see(1, patience);
        MovePlan relocation = regrouping.unmix(shelf.registry.blocks(), patience);
        assertThat(relocation.peek()).isSameAs(hot);
        relocation.advance();
        assertThat(relocation.peek()).isNull();
    }

    @Test
    void aBlockThatIsHalfWantedIsLeftAlone() {
        eightItems(null).members().subList(0, 4).forEach(item -> item.see(1, 0));
        assertThat(regrouping.unmix(shelf.registry.blocks(), 0)).isNull();
    }

    @Test
    void sparseBlocksMergeOnceTheyHaveSettledAndIfThereIsRoom() {
        for (int kept : new int[] {2, 3, 8}) {
            Block block = eightItems(null);
            List.copyOf(block.members()).stream().skip(kept).forEach(block::remove);
        }
        assertThat(regrouping.compact(shelf.registry, Long.MAX_VALUE, 1)).isNull();
        assertThat(regrouping.compact(shelf.registry, KIB, 50)).isNull();
        assertThat(regrouping.compact(shelf.registry, Long.MAX_VALUE, 100).size())
                .isEqualTo(5 * 128 * KIB);
    }

    @Test
    void blocksWithNoPlacesMergeWithThoseLastSeenAtTheSameTime() {
        for (long lastSeen : new long[] {100, 900, 900, 900, 900, 900, 900, 110}) {
            Block block = eightItems(null);
            List.copyOf(block.members()).stream().skip(4).forEach(block::remove);
            block.members().get(0).see(1, lastSeen);
        }
        regrouping.compact(shelf.registry, MIB, 5000);
        assertThat(shelf.registry.blocks().stream().map(Block::isOpen))
                .containsExactly(false, true, true, true, true, true, true, false);
    }

    @Test
    void aBlockThatNeverFilledIsCutDownOnceIdle() {
        shelf.block(MIB, true, List.of(FakeBlocks.item(512 * KIB, null)));
        assertThat(regrouping.compact(shelf.registry, Long.MAX_VALUE, 100)).isNull();
        assertThat(regrouping.compact(shelf.registry, Long.MAX_VALUE, 200).size())
                .isEqualTo(512 * KIB);
    }

    private Block eightItems(UsageSphere place) {
        return shelf.block(
                MIB,
                true,
                Stream.generate(() -> FakeBlocks.item(128 * KIB, place))
                        .limit(8)
                        .toList());
    }
}

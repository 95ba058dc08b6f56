package dev.frontrow.memory.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PrioritySchedulerTest {
    private final FakeBlocks shelf = new FakeBlocks();
    private final PriorityScheduler prioritizer = new PriorityScheduler();

    @Test
    void theLargestRisesGoFirstAndFallsGoLast() {
        List<Block> falling = blocks(100, 0);
        falling.forEach(block -> block.sentLevel = PriorityLevels.PROMINENT);
        List<Block> smallRises = blocks(100, 0.1f);
        List<Block> largeRises = blocks(100, 1);

        List<Block> first = update(0);
        assertThat(first).hasSize(128).containsAll(largeRises).doesNotContainAnyElementsOf(falling);
        assertThat(update(1)).hasSize(128).containsAll(smallRises.subList(28, 100));
        assertThat(update(2)).hasSize(44).isSubsetOf(falling);
        assertThat(update(3)).isEmpty();
    }

    @Test
    void aFallOfOneLevelIsNotWorthACallAndHostMemoryGetsNone() {
        Block block = shelf.full(true, 1);
        shelf.full(false, 1);
        assertThat(update(0)).containsExactly(block);
        assertThat(update(16)).isEmpty();
        assertThat(update(32)).containsExactly(block);
        assertThat(block.sentLevel()).isEqualTo(20);
    }

    private List<Block> blocks(int count, float chance) {
        return Stream.generate(() -> shelf.full(true, chance)).limit(count).toList();
    }

    private List<Block> update(long frame) {
        var called = new ArrayList<Block>();
        prioritizer.update(shelf.registry.blocks(), frame, (block, level) -> called.add(block));
        return called;
    }
}

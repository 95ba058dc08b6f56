package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.FakeBlocks.KIB;
import static dev.frontrow.memory.policy.FakeBlocks.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockPoolTest {
    private final FakeBlocks shelf = new FakeBlocks();

    /** Blocks filled in order of arrival would have a spread of 41% of the side, and a sorted batch 2.4%. */
    @ParameterizedTest
    @ValueSource(floats = {1e-3f, 1, 1e6f})
    void itemsThatArriveAtRandomGetCompactBlocksWithLittleWasteInAnyUnits(float side) {
        var random = new Random(1);
        for (int i = 0; i < 6000; i++) {
            var place = new UsageSphere(side * random.nextFloat(), 0, side * random.nextFloat(), 0);
            Suballocation item = FakeBlocks.item(1 + random.nextLong(100 * KIB), place);
            Block block = shelf.pool.choose(item, shelf.registry.allowedWaste(shelf.pool, item), false);
            long size = shelf.registry.nextBlockSize(shelf.pool, item);
            FakeBlocks.put(block != null ? block : shelf.block(size, true, List.of()), item);
        }
        assertThat((double) shelf.registry.videoBytes() / shelf.pool.used()).isLessThan(1.15);
        assertThat(shelf.registry.blocks().stream()
                        .mapToDouble(block -> Math.sqrt(block.centroid.spreadSquared()) / side)
                        .average()
                        .orElseThrow())
                .isLessThan(0.1);
    }

    @Test
    void anItemWithNoPlaceJoinsAGatheredBlockOnlyAsALastResort() {
        var gathered = new Block(shelf.pool, MIB, MemoryLocation.VIDEO, Block.Origin.GATHERED, 0);
        shelf.registry.add(gathered);
        Suballocation stranger = FakeBlocks.item(KIB, null);
        assertThat(shelf.pool.choose(stranger, MIB, false)).isNull();
        assertThat(shelf.pool.choose(stranger, 0, false)).isSameAs(gathered);
    }

    @Test
    void aBlockThatIsFreedLeavingOrInTheWrongHeapIsNeverChosen() {
        var here = new UsageSphere(1, 2, 3, 0);
        Suballocation item = FakeBlocks.item(KIB, here);
        Block host = shelf.block(MIB, false, List.of(FakeBlocks.item(KIB, here)));
        assertThat(shelf.pool.choose(item, 0, false)).isSameAs(host);
        assertThat(shelf.pool.choose(item, 0, true)).isNull();

        MovePlan relocation = MovePlan.across(host);
        assertThat(shelf.pool.choose(item, 0, false)).isNull();
        relocation.end();
        assertThat(shelf.pool.choose(item, 0, false)).isSameAs(host);
        shelf.registry.remove(host);
        assertThat(shelf.pool.choose(item, 0, false)).isNull();
    }
}

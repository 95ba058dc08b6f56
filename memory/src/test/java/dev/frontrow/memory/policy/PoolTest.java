package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.Shelf.KIB;
import static dev.frontrow.memory.policy.Shelf.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolTest {
    private final Shelf shelf = new Shelf();

    /** Blocks filled in order of arrival would have a spread of 41% of the side, and a sorted batch 2.4%. */
    @ParameterizedTest
    @ValueSource(floats = {1e-3f, 1, 1e6f})
    void itemsThatArriveAtRandomGetCompactBlocksWithLittleWasteInAnyUnits(float side) {
        var random = new Random(1);
        for (int i = 0; i < 6000; i++) {
            var place = new Place(side * random.nextFloat(), 0, side * random.nextFloat(), 0);
            Item item = Shelf.item(1 + random.nextLong(100 * KIB), place);
            Block block = shelf.pool.choose(item, 2 * MIB, false);
            long size = shelf.ledger.nextBlockSize(shelf.pool, item);
            Shelf.put(block != null ? block : shelf.block(size, true, List.of()), item);
        }
        assertThat((double) shelf.ledger.videoBytes() / shelf.pool.used()).isLessThan(1.15);
        assertThat(shelf.ledger.blocks().stream()
                        .mapToDouble(block -> Math.sqrt(block.region.spreadSquared()) / side)
                        .average()
                        .orElseThrow())
                .isLessThan(0.1);
    }

    @Test
    void anItemWithNoPlaceJoinsAGatheredBlockOnlyAsALastResort() {
        var gathered = new Block(shelf.pool, MIB, true, Block.Origin.GATHERED, 0);
        shelf.ledger.add(gathered);
        Item stranger = Shelf.item(KIB, null);
        assertThat(shelf.pool.choose(stranger, MIB, false)).isNull();
        assertThat(shelf.pool.choose(stranger, 0, false)).isSameAs(gathered);
    }

    @Test
    void aBlockThatIsFreedLeavingOrInTheWrongHeapIsNeverChosen() {
        var here = new Place(1, 2, 3, 0);
        Item item = Shelf.item(KIB, here);
        Block host = shelf.block(MIB, false, List.of(Shelf.item(KIB, here)));
        assertThat(shelf.pool.choose(item, 0, false)).isSameAs(host);
        assertThat(shelf.pool.choose(item, 0, true)).isNull();

        Relocation relocation = Relocation.across(host);
        assertThat(shelf.pool.choose(item, 0, false)).isNull();
        relocation.end();
        assertThat(shelf.pool.choose(item, 0, false)).isSameAs(host);
        shelf.ledger.remove(host);
        assertThat(shelf.pool.choose(item, 0, false)).isNull();
    }
}

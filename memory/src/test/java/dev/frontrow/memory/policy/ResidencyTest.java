package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.Shelf.KIB;
import static dev.frontrow.memory.policy.Shelf.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResidencyTest {
    /** It has room for two blocks at rest, and not for a third even in passing. */
    private static final long TWO_BLOCKS = 2 * MIB + 200 * KIB;

    private final Shelf shelf = new Shelf();

    @Test
    void overBudgetTheColdestLeaves() {
        shelf.full(true, 0.9f);
        Block coldest = shelf.full(true, 0.2f);
        shelf.full(true, 0.5f);
        assertThat(next()).returns(coldest, Relocation::source).returns(false, Relocation::toVideo);
    }

    @Test
    void withRoomTheHottestComesInAndKeepsItsSize() {
        shelf.full(false, 0.5f);
        Item item = Shelf.item(KIB, null);
        item.expect(0.9f, 0);
        Block hottest = shelf.block(MIB, false, List.of(item));
        assertThat(next())
                .returns(hottest, Relocation::source)
                .returns(true, Relocation::toVideo)
                .returns(MIB, Relocation::size);
    }

    @Test
    void aBlockGivesWayOnlyToOneThatIsClearlyHotterOrSeen() {
        shelf.full(true, 1);
        Block weakest = shelf.full(true, 0.95f);
        Block outside = shelf.full(false, 1);
        assertThat(next()).isNull();
        outside.members().get(0).see(0, 0);
        assertThat(next().source()).isSameAs(weakest);
    }

    @Test
    void whenMoreIsSeenThanFitsNothingThrashes() {
        for (int i = 0; i < 4; i++) {
            shelf.full(i < 2, 0).members().get(0).see(i < 2 ? 1 / 16f : 1, 0);
        }
        assertThat(next()).isNull();
    }

    @Test
    void whatNoVideoHeapTakesIsNeverAskedIn() {
        var block = new Block(new Pool(false), MIB, false, Block.Origin.PLACED, 0);
        shelf.ledger.add(block);
        Shelf.put(block, Shelf.item(KIB, null));
        assertThat(next()).isNull();
    }

    private Relocation next() {
        return new Residency().next(shelf.ledger, TWO_BLOCKS, 0);
    }
}

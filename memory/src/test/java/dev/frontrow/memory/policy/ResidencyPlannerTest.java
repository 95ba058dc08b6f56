package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.FakeBlocks.KIB;
import static dev.frontrow.memory.policy.FakeBlocks.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResidencyPlannerTest {
    /** It has room for two blocks at rest, and not for a third even in passing. */
    private static final long TWO_BLOCKS = 2 * MIB + 200 * KIB;

    private final FakeBlocks shelf = new FakeBlocks();

    @Test
    void overBudgetTheColdestLeaves() {
        shelf.full(true, 0.9f);
        Block coldest = shelf.full(true, 0.2f);
        shelf.full(true, 0.5f);
        assertThat(next()).returns(coldest, MovePlan::source).returns(false, MovePlan::toVideo);
    }

    @Test
    void withRoomTheHottestComesInAndKeepsItsSize() {
        shelf.full(false, 0.5f);
        Suballocation item = FakeBlocks.item(KIB, null);
        item.expect(0.9f, 0);
        Block hottest = shelf.block(MIB, false, List.of(item));
        assertThat(next())
                .returns(hottest, MovePlan::source)
                .returns(true, MovePlan::toVideo)
                .returns(MIB, MovePlan::size);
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
        var block = new Block(new BlockPool(false, true), MIB, MemoryLocation.HOST, Block.Origin.PLACED, 0);
        shelf.registry.add(block);
        FakeBlocks.put(block, FakeBlocks.item(KIB, null));
        assertThat(next()).isNull();
    }

    @Test
    void aSeenBlockPushesOutAHiddenOne() {
        shelf.full(true, 0).members().get(0).see(0, 0);
        Block hidden = shelf.full(true, 0);
        hidden.members().get(0).hide(0);
        shelf.full(false, 0).members().get(0).see(0, 0);
        assertThat(next().source()).isSameAs(hidden);
    }

    @Test
    void whatIsSeenIsNotEvictedBecauseWhatIsColdCannotLeave() {
        fillWithWhatCannotLeave();
        Block seen = shelf.full(true, 0);
        seen.members().get(0).see(0, 0);
        assertThat(next()).isNull();
        assertThat(new ResidencyPlanner()
                        .next(shelf.registry, TWO_BLOCKS, true, 0)
                        .source())
                .as("unless a swapchain waits for the room")
                .isSameAs(seen);
    }

    @Test
    void whatIsSeenIsNotKeptOutBecauseWhatIsColdHasNoOtherHeap() {
        fillWithWhatCannotLeave();
        Block outside = shelf.full(false, 1);
        assertThat(next()).isNull();
        outside.members().get(0).see(0, 0);
        assertThat(next()).returns(outside, MovePlan::source).returns(true, MovePlan::toVideo);
    }

    @Test
    void headroomIsMadeOnlyFromWhatIsNotWantedNow() {
        shelf.full(true, 1);
        Block prefetched = shelf.full(true, 0.5f);
        var planner = new ResidencyPlanner();
        planner.setHeadroom(MIB);
        MovePlan eviction = planner.next(shelf.registry, TWO_BLOCKS, false, 0);
        assertThat(eviction).returns(prefetched, MovePlan::source).returns(false, MovePlan::toVideo);
        eviction.end();

        prefetched.members().get(0).see(1, 0);
        assertThat(planner.next(shelf.registry, TWO_BLOCKS, false, 0)).isNull();
    }

    private void fillWithWhatCannotLeave() {
        var block = new Block(new BlockPool(false, true), 3 * MIB, MemoryLocation.VIDEO, Block.Origin.PLACED, 0);
        shelf.registry.add(block);
        FakeBlocks.put(block, FakeBlocks.item(3 * MIB, null));
    }

    private MovePlan next() {
        return new ResidencyPlanner().next(shelf.registry, TWO_BLOCKS, false, 0);
    }
}

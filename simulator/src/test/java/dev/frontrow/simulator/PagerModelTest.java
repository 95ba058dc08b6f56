package dev.frontrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PagerModelTest {
    private final PagerModel pager = new PagerModel(1000, true);

    private static void allocate(PagerModel pager, long size, float... priorities) {
        for (int i = 0; i < priorities.length; i++) {
            pager.allocated(new Allocation(i, size, 0, true, priorities[i]));
        }
    }

    private static List<Long> resident(PagerModel pager) {
        return LongStream.range(0, 10).filter(pager::isResident).boxed().toList();
    }

    @Test
    void aNewAllocationPushesOutTheOldestOfItsOwnPriorityButNoneHigher() {
        allocate(pager, 300, 0.9f, 0.5f, 0.5f, 0.5f, 0.1f);

        assertThat(resident(pager)).containsExactly(0L, 2L, 3L);
        pager.step(1000);
        assertThat(resident(pager)).as("equals do not trade places").containsExactly(0L, 2L, 3L);
    }

    @Test
    void nothingLeavesUnlessThatMakesEnoughRoom() {
        allocate(pager, 500, 0.1f, 0.9f);
        pager.allocated(new Allocation(2, 600, 0, true, 0.5f));

        assertThat(resident(pager)).containsExactly(0L, 1L);
    }

    @Test
    void aFallingBudgetEvictsAtOnceAndARisingOneRefillsAHundredthAFrame() {
        allocate(pager, 30, 0.2f, 0.6f, 0.4f);
        pager.step(0);
        assertThat(pager.residentBytes()).isZero();

        var counts = new ArrayList<Integer>();
        for (int frame = 0; frame < 4; frame++) {
            pager.step(1000);
            counts.add(resident(pager).size());
        }
        assertThat(counts).containsExactly(1, 1, 1, 2);
        assertThat(resident(pager)).containsExactly(1L, 2L);
        assertThat(pager.pagedInBytes()).isEqualTo(60);
    }

    @Test
    void hostMemoryIsNeverInsideAndFreeingMakesRoom() {
        allocate(pager, 600, 0.9f, 0.1f);
        pager.allocated(new Allocation(2, 1, 1, false, 1));
        pager.freed(0);
        pager.step(1000);

        assertThat(resident(pager)).containsExactly(1L);
    }

    @Test
    void aPagerThatIgnoresPrioritiesKeepsTheNewest() {
        var blind = new PagerModel(1000, false);
        allocate(blind, 500, 1, 0.5f, 0);
        blind.prioritySet(0, 0.9f);
        blind.step(1000);

        assertThat(resident(blind)).containsExactly(1L, 2L);
    }
}

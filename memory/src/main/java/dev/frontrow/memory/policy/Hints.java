package dev.frontrow.memory.policy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The block that last took a resource in each cell of a grid. A hint may be stale, so whoever takes one checks it. */
final class Hints {
    private static final int MOST_BITS = 14;
    private static final int SLOTS_A_BLOCK = 16;

    private @Nullable Block[] slots = new Block[SLOTS_A_BLOCK];
    private double cellSquared;
    private float scale;

    @Nullable
    Block get(@Nullable Place place) {
        return slots[slotOf(place)];
    }

    void put(@Nullable Place place, Block block) {
        slots[slotOf(place)] = block;
    }

    /** Starts afresh if the blocks have outgrown the table, or the cells are no longer about as wide as a spread. */
    void fit(int blocks, double spreadSquared) {
        if (blocks * SLOTS_A_BLOCK > slots.length && slots.length < 1 << MOST_BITS) {
            slots = new Block[slots.length * 2];
        }
        if (spreadSquared > 2 * cellSquared || spreadSquared < cellSquared / 2) {
            cellSquared = spreadSquared;
            scale = (float) (1 / Math.sqrt(spreadSquared));
            Arrays.fill(slots, null);
        }
    }

    private int slotOf(@Nullable Place place) {
        if (place == null) {
            return 0;
        }
        int cell = cellOf(cellOf(cellOf(cellOf(0, place.x()), place.y()), place.z()), place.radius());
        return (cell >>> (Integer.SIZE - MOST_BITS)) & (slots.length - 1);
    }

    private int cellOf(int hash, float coordinate) {
        return (hash + (int) (coordinate * scale)) * 0x9E3779B1;
    }
}

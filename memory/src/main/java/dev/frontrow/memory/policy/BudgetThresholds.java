package dev.frontrow.memory.policy;

/** How much of a budget to fill, and how fast to copy. */
public final class BudgetThresholds {
    private static final long MIB = 1 << 20;
    private static final long MOST_BYTES_A_FRAME = 16 * MIB;

    /** A copy holds its bytes twice until its frame has finished, so a higher limit raises the peak. */
    private static final long MOST_URGENT_BYTES = 44 * MIB;

    private BudgetThresholds() {}

    /** What may be held at any moment. Drivers allocate a little behind our back. */
    public static long ceiling(long budget) {
        return budget - budget / 100;
    }

    /**
     * What is held at rest. Memory that has been left is free only some frames later, so the gap up to the ceiling is
     * what lets a block come in at once.
     */
    public static long resting(long budget) {
        return ceiling(budget) - Math.min(budget / 25, 4 * MOST_BYTES_A_FRAME);
    }

    /** Above this, sparse blocks are merged, so that their waste does not push anything out of video memory. */
    public static long compactionStart(long budget) {
        return budget - budget / 4;
    }

    /**
     * The bytes to copy in one frame. Over budget it is more, because the driver may be paging what is seen meanwhile.
     *
     * @param excess the most by which the budget has been exceeded since it last held, or 0
     */
    public static long bytesAFrame(long budget, long excess) {
        long usual = Math.max(2 * MIB, Math.min(budget / 40, MOST_BYTES_A_FRAME));
        long urgent = Math.max(budget / 80, Math.min(excess / 16, MOST_URGENT_BYTES));
        return excess > 0 ? Math.max(usual, urgent) : usual;
    }

    /** The resources to move in one frame: each costs the driver a new object. */
    public static int movesAFrame(boolean overBudget) {
        return overBudget ? 2048 : 256;
    }
}

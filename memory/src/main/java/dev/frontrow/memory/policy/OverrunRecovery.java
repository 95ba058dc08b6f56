package dev.frontrow.memory.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gets what is drawn back into video memory after the driver's budget has fallen far below what we hold.
 *
 * <p>The driver then pages blocks out at once, without knowing what is seen, and brings them back slowly. Nothing tells
 * which it took. A new allocation starts out resident, so each block that frames draw with is copied to a new one, once.
 */
public final class OverrunRecovery {
    /** The time that a driver gets to bring the rest back by itself, after we are within its budget again. */
    private static final int PAGING_FRAMES = 120;

    private long lastOverrun = -PAGING_FRAMES - 1L;
    private long budgetAtOverrun;
    private long overcommitFrom;
    private long backlog;

    /** Creates a planner. */
    public OverrunRecovery() {}

    /** The bytes of the drawn blocks that still needed a new allocation at the last {@link #next}. */
    public long backlog() {
        return backlog;
    }

    /** The driver has refused a move into video memory, so none is planned beyond the budget before this frame. */
    public void keepToBudgetUntil(long frame) {
        overcommitFrom = frame;
    }

    /**
     * The hottest block that needs a new allocation and can have one now, or null.
     *
     * @param driverBudget the driver's own figure, since a game's cap makes it page nothing
     * @param room how much more video memory may be taken within the budget
     */
    public @Nullable MovePlan next(BlockRegistry registry, long driverBudget, long room, long frame) {
        List<Block> blocks = registry.blocks();
        backlog = 0;
        boolean overrun = registry.videoBytes() - driverBudget > driverBudget / 8;
        if (overrun) {
            if (frame - lastOverrun > PAGING_FRAMES || driverBudget < budgetAtOverrun - budgetAtOverrun / 8) {
                budgetAtOverrun = driverBudget;
                blocks.forEach(block -> block.mayBePagedOut = block.isVideo());
            }
            lastOverrun = frame;
        }
        if (frame - lastOverrun > PAGING_FRAMES) {
            return null;
        }
        long largest = overrun && frame >= overcommitFrom ? driverBudget / 8 : room;
        Block hottest = null;
        int hottestLevel = 0;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            int level = block.level(frame);
            if (block.mayBePagedOut
                    && level >= PriorityLevels.IMMINENT
                    && level < PriorityLevels.TOP
                    && block.canMoveWhole()) {
                backlog += block.size();
                if (level > hottestLevel && block.size() <= largest) {
                    hottest = block;
                    hottestLevel = level;
                }
            }
        }
        return hottest == null ? null : MovePlan.renewing(hottest);
    }
}

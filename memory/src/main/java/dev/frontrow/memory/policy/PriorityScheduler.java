package dev.frontrow.memory.policy;

import java.util.Arrays;
import java.util.List;

/** Chooses a frame's priority calls: only for a change, rises before falls, and the largest first. */
public final class PriorityScheduler {
    /** The most calls in a frame. What is left over goes in the next. */
    public static final int MOST_CALLS = 128;

    /** Makes the call. */
    public interface Driver {
        /** Gives a block a new level. */
        void setLevel(Block block, int level);
    }

    private final int[] blocksByUrgency = new int[2 * PriorityLevels.TOP + 1];

    /** Creates a prioritizer. */
    public PriorityScheduler() {}

    /** Brings the driver's levels up to date, and returns how many calls that took. */
    public int update(List<Block> blocks, long frame, Driver driver) {
        Arrays.fill(blocksByUrgency, 0);
        for (int i = 0; i < blocks.size(); i++) {
            blocksByUrgency[urgency(blocks.get(i), frame)]++;
        }
        int due = blocks.size() - blocksByUrgency[0];
        // Everything above this urgency fits in the frame, along with `atThreshold` of those that have it.
        int threshold = blocksByUrgency.length - 1;
        int atThreshold = MOST_CALLS;
        while (threshold > 1 && blocksByUrgency[threshold] < atThreshold) {
            atThreshold -= blocksByUrgency[threshold--];
        }
        int calls = 0;
        for (int i = 0; i < blocks.size() && calls < Math.min(due, MOST_CALLS); i++) {
            Block block = blocks.get(i);
            int urgency = urgency(block, frame);
            if (urgency > threshold || (urgency == threshold && atThreshold-- > 0)) {
                block.sentLevel = block.level(frame);
                driver.setLevel(block, block.sentLevel);
                calls++;
            }
        }
        return calls;
    }

    /** 0 for no call. */
    private static int urgency(Block block, long frame) {
        if (!block.isVideo() || block.leaving || block.reserved) {
            return 0;
        }
        int level = block.level(frame);
        int fall = block.sentLevel - level;
        if (fall < 0) {
            return PriorityLevels.TOP - fall;
        }
        // A fall of one level may be the ripple between two sweeps of a forecast. The ends have no ripple.
        return fall > 1 || level < PriorityLevels.EXPECTED - 1 || block.sentLevel == PriorityLevels.TOP ? fall : 0;
    }
}

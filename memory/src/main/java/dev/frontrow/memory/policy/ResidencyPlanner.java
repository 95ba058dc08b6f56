package dev.frontrow.memory.policy;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The allocator's own pager: which block next comes into video memory, or leaves it.
 *
 * <p>A block comes in only if enough that is clearly colder can go to make up for it. So nothing that has just come in
 * is the next to leave, and a steady view ends with no moves at all.
 */
public final class ResidencyPlanner {
    /** How many levels colder a block must be to give way. A block that is seen needs no such lead. */
    private static final int MARGIN = 3;

    /** The bytes that could leave video memory from below each level. */
    private final long[] bytesBelow = new long[PriorityLevels.TOP + 2];

    private long overcommitFrom;
    private long headroom;

    /** Creates a planner. */
    public ResidencyPlanner() {}

    /** Keeps this many more bytes free for new resources, as far as evicting what is not wanted now can. */
    public void setHeadroom(long bytes) {
        headroom = bytes;
    }

    /** The driver has refused a move into video memory, so none is planned beyond the budget before this frame. */
    public void keepToBudgetUntil(long frame) {
        overcommitFrom = frame;
    }

    /**
     * The next move, or null if all is where it should be, or must wait for memory to be freed.
     *
     * @param urgent whether something waits for the room that needs it more than what is seen does
     */
    public @Nullable MovePlan next(BlockRegistry registry, long budget, boolean urgent, long frame) {
        long resting = BudgetThresholds.resting(budget);
        if (registry.heldBytes() <= registry.videoBytes() && registry.videoBytes() <= resting - headroom) {
            return null;
        }
        List<Block> blocks = registry.blocks();
        Arrays.fill(bytesBelow, 0);
        long staying = 0;
        // Of the bytes that no frame draws with: those that cannot leave, and those that no other heap would take.
        long stuck = 0;
        long videoOnly = 0;
        Block coldest = null;
        int coldestLevel = PriorityLevels.TOP;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            int level = block.level(frame);
            if (block.isVideo() && level > PriorityLevels.EMPTY) {
                staying += block.size();
                if (block.canMoveWhole() && block.pool().canLeaveVideo()) {
                    bytesBelow[level + 1] += block.size();
                    if (level < coldestLevel) {
                        coldestLevel = level;
                        coldest = block;
                    }
                } else if (level < PriorityLevels.IMMINENT) {
                    stuck += block.size();
                    videoOnly += block.pool().canLeaveVideo() ? 0 : block.size();
                }
            }
        }
        for (int level = 1; level < bytesBelow.length; level++) {
            bytesBelow[level] += bytesBelow[level - 1];
        }

        long ceiling = BudgetThresholds.ceiling(budget);
        Block wanted = hottestOutside(blocks, resting - staying, frame);
        if (wanted != null
                && registry.videoBytes() + wanted.size() <= ceiling
                && (staying <= resting || wanted.level(frame) >= PriorityLevels.SEEN)) {
            return MovePlan.across(wanted);
        }
        // Evicting what is drawn would only trade it for something cold that cannot leave.
        long excused = coldestLevel >= PriorityLevels.IMMINENT && !urgent ? stuck : 0;
        long kept = coldestLevel < PriorityLevels.WANTED_NOW ? headroom : 0;
        boolean needsRoom = staying - excused > resting - kept || (wanted != null && staying + wanted.size() > ceiling);
        if (needsRoom && coldest != null) {
            return MovePlan.across(coldest);
        }
        if (wanted == null && videoOnly > 0 && !urgent && frame >= overcommitFrom) {
            // A driver that offers no other heap pages those blocks itself, so what is seen may take their room.
            Arrays.fill(bytesBelow, 0);
            wanted = hottestOutside(blocks, resting - registry.videoBytes() + videoOnly, frame);
            return wanted != null && wanted.isSeen(frame) ? MovePlan.across(wanted) : null;
        }
        return null;
    }

    private @Nullable Block hottestOutside(List<Block> blocks, long room, long frame) {
        Block hottest = null;
        int hottestLevel = PriorityLevels.EMPTY;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (!block.isDeviceLocal() && block.canMoveWhole() && block.pool().canLeaveVideo()) {
                int level = block.level(frame);
                int givesWayBelow =
                        Math.max(level - MARGIN + 1, level >= PriorityLevels.SEEN ? PriorityLevels.SEEN : 0);
                long kept = level < PriorityLevels.WANTED_NOW ? headroom : 0;
                if (level > hottestLevel && block.size() <= room - kept + bytesBelow[givesWayBelow]) {
                    hottestLevel = level;
                    hottest = block;
                }
            }
        }
        return hottest;
    }
}

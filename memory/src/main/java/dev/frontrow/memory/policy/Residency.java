package dev.frontrow.memory.policy;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pager of the managed mode: which block next comes into video memory, or leaves it.
 *
 * <p>A block comes in only if enough that is clearly colder can go to make up for it. So nothing that has just come in
 * is the next to leave, and a steady view ends with no moves at all.
 */
public final class Residency {
    /** How many levels colder a block must be to give way. A block that is seen needs no such lead. */
    private static final int MARGIN = 3;

    /** The bytes that could leave video memory from below each level. */
    private final long[] bytesBelow = new long[Levels.TOP + 2];

    /** Creates a planner. */
    public Residency() {}

    /** The next move, or null if all is where it should be, or must wait for memory to be freed. */
    public @Nullable Relocation next(Ledger ledger, long budget, long frame) {
        long resting = Allowance.resting(budget);
        if (ledger.hostBytes() == 0 && ledger.videoBytes() <= resting) {
            return null;
        }
        List<Block> blocks = ledger.blocks();
        Arrays.fill(bytesBelow, 0);
        long staying = 0;
        Block coldest = null;
        int coldestLevel = Levels.TOP;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            int level = block.level(frame);
            if (block.isVideo() && level > Levels.EMPTY) {
                staying += block.size();
                if (block.canMoveWhole() && block.pool().canLeaveVideo()) {
                    bytesBelow[level + 1] += block.size();
                    if (level < coldestLevel) {
                        coldestLevel = level;
                        coldest = block;
                    }
                }
            }
        }
        for (int level = 1; level < bytesBelow.length; level++) {
            bytesBelow[level] += bytesBelow[level - 1];
        }

        long ceiling = Allowance.ceiling(budget);
        Block wanted = hottestOutside(blocks, resting - staying, frame);
        if (wanted != null
                && ledger.videoBytes() + wanted.size() <= ceiling
                && (staying <= resting || wanted.level(frame) >= Levels.SEEN)) {
            return Relocation.across(wanted);
        }
        boolean needsRoom = staying > resting || (wanted != null && staying + wanted.size() > ceiling);
        return needsRoom && coldest != null ? Relocation.across(coldest) : null;
    }

    private @Nullable Block hottestOutside(List<Block> blocks, long room, long frame) {
        Block hottest = null;
        int hottestLevel = Levels.EMPTY;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (!block.isVideo() && block.canMoveWhole() && block.pool().canLeaveVideo()) {
                int level = block.level(frame);
                int givesWayBelow = Math.max(level - MARGIN + 1, level >= Levels.SEEN ? Levels.SEEN : 0);
                if (level > hottestLevel && block.size() <= room + bytesBelow[givesWayBelow]) {
                    hottestLevel = level;
                    hottest = block;
                }
            }
        }
        return hottest;
    }
}

package dev.frontrow.memory.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mends placement under pressure.
 *
 * <p>A block that is seen but mostly cold gives up its hot members, which gather with others that came into view at the
 * same time. Things that appear together tend to stand together, so this learns the places that an engine did not give.
 */
public final class DefragmentationPlanner {
    /** Any block is mixed for a while as the edge of the view crosses it. One in load order has no such excuse. */
    private static final int PLACED_PATIENCE = 48;

    private static final int GATHERED_PATIENCE = 160;
    private static final int CHECK_FRAMES = 8;
    private static final int MEMBERS_A_CHECK = 4096;

    /** After this long with no newcomer, the room that a block kept for them is waste. */
    private static final int IDLE_FRAMES = 120;

    private static final long SMALLEST_GAIN = 64 << 10;

    private int cursor;
    private long nextCompaction;

    /** Creates a planner. */
    public DefragmentationPlanner() {}

    /** The hot members of the next mixed block, or null. */
    public @Nullable MovePlan unmix(List<Block> blocks, long frame) {
        int members = 0;
        for (int i = 0; i < blocks.size() && members < MEMBERS_A_CHECK; i++) {
            cursor = cursor + 1 < blocks.size() ? cursor + 1 : 0;
            Block block = blocks.get(cursor);
            if (!block.isDrawn(frame) && block.pinnedCount == 0) {
                block.mixedSince = -1;
            } else if (frame >= block.nextCheck && block.isOpen() && block.fixedCount == 0) {
                block.nextCheck = frame + CHECK_FRAMES;
                members += block.members().size();
                MovePlan plan = staysMixed(block, frame) ? hotMembersOf(block, frame) : null;
                if (plan != null) {
                    return plan;
                }
            }
        }
        return null;
    }

    /**
     * The emptiest block, with its nearest peers if they fit in one block with it, or null if none is worth it.
     *
     * @param videoRoom how much more video memory may be taken for the new block
     */
    public @Nullable MovePlan compact(BlockRegistry registry, long videoRoom, long frame) {
        if (frame < nextCompaction) {
            return null;
        }
        List<Block> blocks = registry.blocks();
        Block emptiest = null;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            boolean fits = !block.isVideo() || block.used() <= videoRoom;
            if (fits && isSparse(block, frame) && (emptiest == null || fill(block) < fill(emptiest))) {
                emptiest = block;
            }
        }
        if (emptiest == null) {
            MovePlan shrinking = shrinkIdle(blocks, videoRoom, frame);
            nextCompaction = shrinking == null ? frame + CHECK_FRAMES : frame;
            return shrinking;
        }
        long most = Math.min(registry.blockSize(0) * 3 / 2, emptiest.isVideo() ? videoRoom : Long.MAX_VALUE);
        return MovePlan.merging(withPeers(emptiest, registry.blockSize(0), most, frame));
    }

    /** A block that never filled is cut down alone: its peers are too far away to be seen with it. */
    private static @Nullable MovePlan shrinkIdle(List<Block> blocks, long videoRoom, long frame) {
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (block.largestGap() >= Math.max(block.size() / 4, SMALLEST_GAIN)
                    && isSettled(block, frame - IDLE_FRAMES)
                    && (!block.isVideo() || block.size() <= videoRoom)) {
                return MovePlan.merging(List.of(block));
            }
        }
        return null;
    }

    private static boolean staysMixed(Block block, long frame) {
        if (block.coldBytes(frame) * 2 <= block.used()) {
            block.mixedSince = -1;
            return false;
        }
        if (block.mixedSince < 0) {
            block.mixedSince = frame;
        }
        boolean placed = block.members().get(0).place() != null;
        int patience = block.origin() == Block.Origin.GATHERED ? GATHERED_PATIENCE : placed ? PLACED_PATIENCE : 0;
        return frame - block.mixedSince >= patience;
    }

    private static @Nullable MovePlan hotMembersOf(Block block, long frame) {
        var hot = new ArrayList<Suballocation>();
        for (Suballocation member : block.members()) {
            if (member.isSeen(frame) || member.level(frame) >= PriorityLevels.WANTED_NOW) {
                hot.add(member);
            }
        }
        return hot.isEmpty() ? null : MovePlan.gathering(block, hot);
    }

    private static List<Block> withPeers(Block first, long blockSize, long mostBytes, long frame) {
        var peers = new ArrayList<Block>();
        for (Block block : first.pool().blocks) {
            boolean small = isSparse(block, frame) || (isSettled(block, frame) && block.size() <= blockSize / 4);
            if (block != first
                    && small
                    && block.isVideo() == first.isVideo()
                    && block.origin() == first.origin()
                    && isCold(block, frame) == isCold(first, frame)) {
                peers.add(block);
            }
        }
        // Where places are unknown, what was last seen at about the same time is likely to be near.
        peers.sort(Comparator.<Block>comparingDouble(peer -> first.centroid.distanceSquared(peer.centroid))
                .thenComparingLong(first::framesApart));
        var merged = new ArrayList<>(List.of(first));
        long bytes = first.used();
        for (Block peer : peers) {
            bytes += peer.used();
            if (bytes > mostBytes) {
                break;
            }
            merged.add(peer);
        }
        return merged;
    }

    /** Half empty; or a quarter, once the whole pool wastes more than a seventh. */
    private static boolean isSparse(Block block, long frame) {
        BlockPool pool = block.pool();
        double worthwhile = pool.held - pool.used > pool.used / 7 ? 0.75 : 0.5;
        // Under churn a block never settles: newcomers keep arriving, but no faster than members leave.
        boolean ready = block.isUnderChurn() ? block.isOpen() && block.canMoveWhole() : isSettled(block, frame);
        return fill(block) <= worthwhile && block.mayShrink && ready;
    }

    /** A block that has just taken a member is likely to take more. */
    private static boolean isSettled(Block block, long frame) {
        return block.isOpen() && block.canMoveWhole() && frame >= block.fillingUntil;
    }

    private static boolean isCold(Block block, long frame) {
        return block.level(frame) < PriorityLevels.EXPECTED;
    }

    private static double fill(Block block) {
        return (double) block.used() / block.size();
    }
}

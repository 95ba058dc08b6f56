package dev.frontrow.memory.policy;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The blocks of resources that may share memory, and the choice among them for one more. */
public class Pool {
    /** A place this many spreads from the middle of a block is not near it. */
    private static final double NEAR_SPREADS = 2;

    private final boolean canLeaveVideo;

    /** Its shared blocks. */
    final ArrayList<Block> blocks = new ArrayList<>();

    int blockCount;
    long held;
    long used;

    private @Nullable Block latest;

    /** Resources can leave video memory only if another heap takes their kind. */
    public Pool(boolean canLeaveVideo) {
        this.canLeaveVideo = canLeaveVideo;
    }

    /** The bytes of its members. */
    public final long used() {
        return used;
    }

    /** Whether it has no block of any kind. */
    public final boolean isEmpty() {
        return blockCount == 0;
    }

    /** Says whether a block has a gap for an item, and takes the gap if so. */
    public interface Carver {
        /** Returns false if the free bytes are in pieces that are too small. */
        boolean carve(Block block, Item item);
    }

    /**
     * Puts an item in the nearest block with room.
     *
     * @param blockSize the size of a new block. A far block is passed over while the pool can afford the waste of
     *     opening one more; 0 takes any block.
     * @param videoOnly whether to pass over blocks in host memory
     * @return whether it found a home; if not, open a block
     */
    public final boolean join(Item item, long blockSize, boolean videoOnly, Carver carver) {
        Place place = item.place();
        // Resources tend to arrive next to each other, so this is the usual way out.
        Block last = latest;
        if (last != null
                && hasRoom(last, item, videoOnly)
                && (place == null || last.region.distanceSquared(place) <= last.region.spreadSquared())
                && carver.carve(last, item)) {
            return true;
        }
        boolean canAffordMore = blockSize > 0 && held - used <= used / 8 + blockSize;
        double passed = -1;
        int passedIndex = -1;
        while (true) {
            int nearest = -1;
            double best = Double.POSITIVE_INFINITY;
            for (int i = 0; i < blocks.size(); i++) {
                Block block = blocks.get(i);
                if (hasRoom(block, item, videoOnly)) {
                    double distance = place == null ? 0 : block.region.distanceSquared(place);
                    if (distance < best && (distance > passed || (distance == passed && i > passedIndex))) {
                        best = distance;
                        nearest = i;
                    }
                }
            }
            if (nearest < 0 || (canAffordMore && best > 0 && isFar(best))) {
                return false;
            }
            if (carver.carve(blocks.get(nearest), item)) {
                latest = blocks.get(nearest);
                return true;
            }
            passed = best;
            passedIndex = nearest;
        }
    }

    final boolean canLeaveVideo() {
        return canLeaveVideo;
    }

    final void add(Block block) {
        blockCount++;
        held += block.size();
        if (block.origin() != Block.Origin.OWN) {
            blocks.add(block);
        }
    }

    final void remove(Block block) {
        blockCount--;
        held -= block.size();
        if (block.origin() != Block.Origin.OWN) {
            blocks.remove(block);
        }
        latest = null;
    }

    /** The world's units are unknown, so "far" is measured against how widely this pool's blocks are spread. */
    private boolean isFar(double distanceSquared) {
        double sum = 0;
        for (int i = 0; i < blocks.size(); i++) {
            sum += blocks.get(i).region.spreadSquared();
        }
        return distanceSquared > NEAR_SPREADS * NEAR_SPREADS * sum / blocks.size();
    }

    private static boolean hasRoom(Block block, Item item, boolean videoOnly) {
        return block.size() - block.used() >= item.size() && block.isOpen() && (block.isVideo() || !videoOnly);
    }
}

package dev.frontrow.memory.policy;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The blocks of resources that may share memory, and the choice among them for one more. */
public class Pool {
    /** When no new block is to be had, one this many spreads away is not worth a search for the nearest. */
    private static final double HINT_SPREADS = 2;

    private final boolean canLeaveVideo;

    /** Its shared blocks. */
    final ArrayList<Block> blocks = new ArrayList<>();

    int blockCount;
    long held;
    long used;

    private final Hints hints = new Hints();
    /** The world's units are unknown, so "near" means within the mean spread of these blocks, as last measured. */
    private double spreadSquared;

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
        boolean canAffordMore = blockSize > 0 && held - used <= used / 8 + blockSize;
        Block hinted = hints.get(place);
        if (hinted != null
                && hasRoom(hinted, item, videoOnly)
                && distanceSquared(hinted, place) <= spreadSquared * (canAffordMore ? 1 : HINT_SPREADS * HINT_SPREADS)
                && carve(hinted, item, carver)) {
            return true;
        }
        // Each block that refuses has no room the next time round.
        for (Block block; (block = nearestWithRoom(item, videoOnly)) != null; ) {
            if (canAffordMore && distanceSquared(block, place) > spreadSquared) {
                return false;
            }
            if (carve(block, item, carver)) {
                hints.put(place, block);
                return true;
            }
        }
        return false;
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
    }

    private @Nullable Block nearestWithRoom(Item item, boolean videoOnly) {
        Block nearest = null;
        double best = Double.POSITIVE_INFINITY;
        double spreads = 0;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            spreads += block.region.spreadSquared();
            double distance = distanceSquared(block, item.place());
            if (distance < best && hasRoom(block, item, videoOnly)) {
                best = distance;
                nearest = block;
            }
        }
        spreadSquared = spreads / Math.max(1, blocks.size());
        hints.fit(blocks.size(), spreadSquared);
        return nearest;
    }

    private static boolean carve(Block block, Item item, Carver carver) {
        boolean carved = carver.carve(block, item);
        if (!carved) {
            block.refusedSize = item.size();
        }
        return carved;
    }

    private static double distanceSquared(Block block, @Nullable Place place) {
        return place == null ? 0 : block.region.distanceSquared(place);
    }

    private static boolean hasRoom(Block block, Item item, boolean videoOnly) {
        return item.size() <= block.size() - block.used()
                && item.size() < block.refusedSize
                && block.isOpen()
                && (block.isVideo() || !videoOnly);
    }
}

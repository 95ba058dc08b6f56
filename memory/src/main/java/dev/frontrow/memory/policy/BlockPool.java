package dev.frontrow.memory.policy;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** The blocks of resources that may share memory, and the choice among them for one more. */
public class BlockPool {
    private final boolean canLeaveVideo;
    private final boolean wantsVideo;

    /** Its shared blocks. */
    final ArrayList<Block> blocks = new ArrayList<>();

    int blockCount;
    long held;
    long used;

    private final NearbyBlockCache neighbours = new NearbyBlockCache();
    /** The block that took the last item with no place. */
    private int cursor;

    /** The world's units are unknown, so "near" means within the mean spread of these blocks, as last measured. */
    private double spreadSquared;

    private int choicesToMeasure;

    /**
     * Creates a pool with no blocks.
     *
     * @param canLeaveVideo whether both video memory and another heap take its kind of resource
     * @param wantsVideo whether its resources count against the budget even while they are in host memory
     */
    public BlockPool(boolean canLeaveVideo, boolean wantsVideo) {
        this.canLeaveVideo = canLeaveVideo;
        this.wantsVideo = wantsVideo;
    }

    /** The bytes of its members. */
    public final long used() {
        return used;
    }

    /** Whether it has no block of any kind. */
    public final boolean isEmpty() {
        return blockCount == 0;
    }

    /**
     * A block near an item that has room for it, or null if a new one should be opened.
     *
     * @param allowedWaste a far block is passed over while the pool has no more unused bytes than this; 0 takes any block
     * @param videoOnly whether to pass over blocks in host memory
     */
    public final @Nullable Block choose(Suballocation item, long allowedWaste, boolean videoOnly) {
        UsageSphere place = item.place();
        boolean canAffordMore = allowedWaste > 0 && held - used <= allowedWaste;
        if (place == null) {
            return anyWithRoom(item, videoOnly, allowedWaste == 0);
        }
        if (choicesToMeasure-- == 0) {
            measure();
        }
        double farthest = canAffordMore ? spreadSquared : Double.POSITIVE_INFINITY;
        for (Block block : neighbours.of(place, blocks)) {
            if (block != null && hasRoom(block, item, videoOnly) && block.centroid.distanceSquared(place) <= farthest) {
                return block;
            }
        }
        if (canAffordMore) {
            // A new block is at stake, so nothing stale should decide.
            neighbours.forget(place);
            measure();
        }
        Block nearest = nearestWithRoom(item, place, videoOnly);
        return nearest != null && (!canAffordMore || nearest.centroid.distanceSquared(place) <= spreadSquared)
                ? nearest
                : null;
    }

    final boolean wantsVideo() {
        return wantsVideo;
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

    /** A stranger would undo what gathering has learnt, so it joins such a block only as a last resort. */
    private @Nullable Block anyWithRoom(Suballocation item, boolean videoOnly, boolean lastResort) {
        for (int i = 0; i < blocks.size(); i++) {
            cursor = cursor < blocks.size() ? cursor : 0;
            Block block = blocks.get(cursor);
            if (hasRoom(block, item, videoOnly) && (lastResort || block.origin() != Block.Origin.GATHERED)) {
                return block;
            }
            cursor++;
        }
        return null;
    }

    private void measure() {
        double sum = 0;
        for (int i = 0; i < blocks.size(); i++) {
            sum += blocks.get(i).centroid.spreadSquared();
        }
        spreadSquared = sum / Math.max(1, blocks.size());
        neighbours.fit(blocks.size(), spreadSquared);
        choicesToMeasure = 4 * blocks.size();
    }

    private @Nullable Block nearestWithRoom(Suballocation item, UsageSphere place, boolean videoOnly) {
        Block nearest = null;
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (hasRoom(block, item, videoOnly) && block.centroid.distanceSquared(place) < best) {
                best = block.centroid.distanceSquared(place);
                nearest = block;
            }
        }
        return nearest;
    }

    private static boolean hasRoom(Block block, Suballocation item, boolean videoOnly) {
        return block.fits(item) && block.isOpen() && (block.isDeviceLocal() || !videoOnly);
    }
}

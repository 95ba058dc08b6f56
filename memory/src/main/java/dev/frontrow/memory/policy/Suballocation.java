package dev.frontrow.memory.policy;

import org.jspecify.annotations.Nullable;

/** A resource, as far as the policy cares. */
public class Suballocation extends DemandHistory {
    private final long size;
    private final long alignment;
    private final @Nullable UsageSphere place;
    private int bias;

    @Nullable
    Block block;

    int indexInBlock;
    boolean pinned;
    boolean canMove;

    /** The alignment is any number above 0. */
    public Suballocation(long size, long alignment, @Nullable UsageSphere place) {
        this.size = size;
        this.alignment = alignment;
        this.place = place;
    }

    /** The bytes that it needs. */
    public final long size() {
        return size;
    }

    /** The bytes that it takes in a shared block, so that it leaves no sliver that nothing could use. */
    public final long footprint() {
        return FreeList.alignUp(size, alignment);
    }

    /** What its offset must be a multiple of. */
    public final long alignment() {
        return alignment;
    }

    /** Where it is used, if its owner said. */
    public final @Nullable UsageSphere place() {
        return place;
    }

    /** Where it lives: nowhere before it is placed and after it is released. */
    public final @Nullable Block block() {
        return block;
    }

    /** Its own demand, which its block's may exceed. */
    public final int level(long frame) {
        return pinned ? PriorityLevels.TOP : demand(frame);
    }

    /** Records a sighting. It needs no lock: a race with another thread's change can only lose the hint. */
    public final void see(float coverage, long frame) {
        int level = PriorityLevels.biased(PriorityLevels.ofCoverage(coverage), bias);
        int afterglow = PriorityLevels.biased(PriorityLevels.AFTERGLOW, bias);
        markSeen(level, frame);
        markWarm(afterglow, frame);
        Block home = block;
        if (home != null) {
            home.markSeen(level, frame);
            home.markWarm(afterglow, frame);
        }
    }

    /** Records that a frame draws with it, though it does not show. Like {@link #see}, it needs no lock. */
    public final void hide(long frame) {
        int level = PriorityLevels.biased(PriorityLevels.IMMINENT, bias);
        int afterglow = PriorityLevels.biased(PriorityLevels.AFTERGLOW, bias);
        markHidden(level, frame);
        markWarm(afterglow, frame);
        Block home = block;
        if (home != null) {
            home.markHidden(level, frame);
            home.markWarm(afterglow, frame);
        }
    }

    /** Records a chance of being seen soon. Like {@link #see}, it needs no lock. */
    public final void expect(float chance, long frame) {
        if (chance > 0) {
            int level = PriorityLevels.biased(PriorityLevels.ofChance(chance), bias);
            markWarm(level, frame);
            Block home = block;
            if (home != null) {
                home.markWarm(level, frame);
            }
        }
    }

    /** Shifts the levels that later sightings and chances give. */
    public final void setBias(int levels) {
        bias = levels;
    }

    /** Holds it, and so its block, at the top level. */
    public final void setPinned(boolean value) {
        if (block != null && value != pinned) {
            block.pinnedCount += value ? 1 : -1;
        }
        pinned = value;
    }

    /** Lets the planners move it from now on, or stops them. */
    public final void setCanMove(boolean value) {
        if (block != null && value != canMove) {
            block.fixedCount += value ? -1 : 1;
        }
        canMove = value;
    }
}

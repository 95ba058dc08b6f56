package dev.frontrow.memory.policy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One allocation from the driver: the unit that has a priority, and that a pager moves. */
public class Block extends DemandHistory {
    /** How a block came by its members. */
    public enum Origin {
        /** It has a single resource, and takes no other. */
        OWN,
        /** By place or by group, or else by the order of loading. */
        PLACED,
        /** By being seen together. */
        GATHERED
    }

    private static final int FILLING_FRAMES = 30;

    private final BlockPool pool;
    private final long size;
    private final MemoryLocation location;
    private final Origin origin;
    private final ArrayList<Suballocation> members = new ArrayList<>();
    private final FreeList freeList;
    private int ranges;
    private long used;

    /** Until a member has left, its gaps are alignment or room for newcomers, which compaction would not mend. */
    boolean mayShrink;

    final BlockCentroid centroid = new BlockCentroid();
    int pinnedCount;
    int fixedCount;
    int sentLevel;

    @Nullable
    BlockRegistry registry;

    int indexInRegistry;
    /** Its members are on their way to another block, so it takes no new ones. */
    boolean leaving;
    /** It was sized for members that are still on their way. */
    boolean reserved;

    /** The driver may have paged it out, when it took away more budget than we could give back at once. */
    boolean mayBePagedOut;

    long fillingUntil;
    long nextCheck;
    long mixedSince = -1;

    /** The level is the one that the driver was given with the allocation. */
    public Block(BlockPool pool, long size, MemoryLocation location, Origin origin, int level) {
        this.pool = pool;
        this.size = size;
        this.location = location;
        this.origin = origin;
        sentLevel = level;
        freeList = new FreeList(size);
    }

    /** The pool that all its members belong to. */
    public final BlockPool pool() {
        return pool;
    }

    /** Its bytes. */
    public final long size() {
        return size;
    }

    /** The bytes of its members. */
    public final long used() {
        return used;
    }

    /** Whether it is in the heap that the budget is about. */
    public final boolean isVideo() {
        return location == MemoryLocation.VIDEO;
    }

    /** Where its memory is. */
    public final MemoryLocation location() {
        return location;
    }

    /** Whether it is in any kind of device-local memory. */
    public final boolean isDeviceLocal() {
        return location != MemoryLocation.HOST;
    }

    /** Whether it is in video memory, or would be if there were room. */
    public final boolean wantsVideo() {
        return isVideo() || (location == MemoryLocation.HOST && pool.wantsVideo());
    }

    /** How it came by its members. */
    public final Origin origin() {
        return origin;
    }

    /** Its members, not to be changed through this list. */
    public final List<Suballocation> members() {
        return members;
    }

    /** The level that the driver has. */
    public final int sentLevel() {
        return sentLevel;
    }

    /** The level of its hottest member. */
    public final int level(long frame) {
        return members.isEmpty() ? PriorityLevels.EMPTY : pinnedCount > 0 ? PriorityLevels.TOP : demand(frame);
    }

    /** Whether a new resource may join it. */
    public final boolean isOpen() {
        return origin != Origin.OWN && !leaving && !reserved && !isFreed();
    }

    /** Whether its registry has dropped it. */
    public final boolean isFreed() {
        return indexInRegistry < 0;
    }

    /** Whether it must be kept although it is empty. */
    public final boolean isReserved() {
        return reserved;
    }

    /** The bytes of its members that nothing wants. */
    public final long coldBytes(long frame) {
        long cold = 0;
        for (int i = 0; i < members.size(); i++) {
            Suballocation member = members.get(i);
            cold += member.level(frame) < PriorityLevels.EXPECTED ? member.size() : 0;
        }
        return cold;
    }

    /** Whether it has a gap for an item. A block for one resource has none. */
    public final boolean fits(Suballocation item) {
        return origin != Origin.OWN && freeList.fit(item.footprint(), item.alignment());
    }

    /** Takes a range for an item that {@link #fits}, or for a block's one resource, and returns its start. */
    public final long take(Suballocation item) {
        ranges++;
        return origin == Origin.OWN ? 0 : freeList.take(item.footprint(), item.alignment());
    }

    /** Gives back a range. That is some frames after its item has left, since they may still read it. */
    public final void give(long offset, long footprint) {
        ranges--;
        if (origin != Origin.OWN) {
            freeList.give(offset, footprint);
        }
    }

    /** Whether no range is taken. */
    public final boolean isVacant() {
        return ranges == 0;
    }

    /** Takes in an item that is in no block. */
    public final void add(Suballocation item, long frame) {
        fillingUntil = frame + FILLING_FRAMES;
        item.block = this;
        item.indexInBlock = members.size();
        members.add(item);
        count(item, 1);
        absorb(item);
    }

    /** Lets a member go. The block keeps its warmth, which fades like any other. */
    public final void remove(Suballocation item) {
        Suballocation last = members.remove(members.size() - 1);
        if (last != item) {
            members.set(item.indexInBlock, last);
            last.indexInBlock = item.indexInBlock;
        }
        item.block = null;
        mayShrink = true;
        count(item, -1);
        if (members.isEmpty()) {
            forget();
        }
    }

    /** Lets it take members again, after a move out of it was cancelled. */
    public final void stay() {
        leaving = false;
    }

    final boolean canMoveWhole() {
        return fixedCount == 0 && !members.isEmpty() && !leaving && !reserved;
    }

    /** Whether its allocator's resources are {@linkplain ChurnGauge churning}. */
    final boolean isUnderChurn() {
        return registry != null && registry.churn().isChurning();
    }

    final long largestGap() {
        return origin == Origin.OWN ? 0 : freeList.largest();
    }

    /** Drops the warmth that former members left behind. */
    final void recomputeDemand() {
        forget();
        for (int i = 0; i < members.size(); i++) {
            absorb(members.get(i));
        }
    }

    private void count(Suballocation item, int sign) {
        used += sign * item.size();
        pool.used += sign * item.size();
        if (registry != null && wantsVideo()) {
            registry.wantedBytes += sign * item.size();
        }
        pinnedCount += item.pinned ? sign : 0;
        fixedCount += item.canMove ? 0 : sign;
        UsageSphere place = item.place();
        if (place != null) {
            centroid.count(place, sign);
        }
    }
}

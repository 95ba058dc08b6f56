package dev.frontrow.memory.allocation;

import dev.frontrow.DeviceException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.policy.BatchPartitioner;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.BudgetThresholds;
import dev.frontrow.memory.policy.MemoryLocation;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds new resources their first block, and steps down when memory is short: trimmed, smaller, then host memory. It
 * takes the allocator's lock for each step, and never holds it while the driver allocates.
 */
final class BlockSelector {
    private final Object lock;
    private final AllocatorConfig config;
    private final BlockStore store;
    private final BlockRegistry registry;
    private final BudgetTracker budget;

    BlockSelector(Object lock, AllocatorConfig config, BlockStore store, BudgetTracker budget) {
        this.lock = lock;
        this.config = config;
        this.store = store;
        this.registry = store.registry;
        this.budget = budget;
    }

    /** Divides a batch into the groups that will share a block, most wanted first, so that those get video memory. */
    List<List<ResourceAllocation>> divide(List<ResourceAllocation> batch) {
        long blockSize;
        long smallestPartition;
        boolean withGroups;
        synchronized (lock) {
            blockSize = registry.blockSize(BatchPartitioner.bytes(batch));
            smallestPartition = registry.smallestPartition(blockSize);
            withGroups = !registry.isCrowded();
        }
        var groups = new ArrayList<List<ResourceAllocation>>();
        Map<MemoryTypePool.Key, List<ResourceAllocation>> sharing = new LinkedHashMap<>();
        for (ResourceAllocation allocation : batch) {
            if (standsAlone(allocation, blockSize)) {
                groups.add(List.of(allocation));
            } else {
                sharing.computeIfAbsent(MemoryTypePool.Key.of(allocation, withGroups), key -> new ArrayList<>())
                        .add(allocation);
            }
        }
        for (List<ResourceAllocation> alike : sharing.values()) {
            if (BatchPartitioner.bytes(alike) >= smallestPartition) {
                groups.addAll(BatchPartitioner.groups(alike, blockSize));
            } else {
                // Too few to be worth a block of their own, so they join their neighbours.
                alike.forEach(allocation -> groups.add(List.of(allocation)));
            }
        }
        // The frame is fixed, because the render thread goes on while a loader sorts.
        long frame = store.frame;
        var byLevel = new ArrayList<Map.Entry<Integer, List<ResourceAllocation>>>();
        groups.forEach(group -> byLevel.add(Map.entry(levelOf(group, frame), group)));
        byLevel.sort(Map.Entry.comparingByKey(Comparator.reverseOrder()));
        return byLevel.stream().map(Map.Entry::getValue).toList();
    }

    /** Gives a group one block of just its size, or smaller ones if the driver refuses that. */
    void place(List<ResourceAllocation> group) {
        if (group.size() <= 1) {
            group.forEach(this::place);
            return;
        }
        BlockRequest request;
        synchronized (lock) {
            MemoryTypePool pool = poolFor(group.get(0));
            long size = BatchPartitioner.span(group);
            int level = levelOf(group, store.frame);
            request = new BlockRequest(pool, typeFor(pool, size, level), size, Block.Origin.PLACED, level, null);
        }
        if (store.open(request, group) == null) {
            place(group.subList(0, group.size() / 2));
            place(group.subList(group.size() / 2, group.size()));
        }
    }

    /** Puts a resource in a nearby block that has room, if there is one. The caller holds the lock. */
    boolean joinNearby(ResourceAllocation allocation) {
        MemoryTypePool pool = poolFor(allocation);
        return !standsAlone(allocation, registry.blockSize(0))
                && join(allocation, pool, registry.allowedWaste(pool, allocation), needsVideo(allocation, pool));
    }

    /** Opens a block for a resource that {@link #joinNearby} could not place, or else finds it any room at all. */
    void placeInNewBlock(ResourceAllocation allocation) {
        MemoryTypePool pool;
        boolean alone;
        boolean videoOnly;
        long size;
        int type;
        synchronized (lock) {
            pool = poolFor(allocation);
            alone = standsAlone(allocation, registry.blockSize(0));
            videoOnly = needsVideo(allocation, pool);
            size = alone ? allocation.size() : registry.nextBlockSize(pool, allocation);
            type = typeFor(pool, size, allocation.level(store.frame));
        }
        boolean hasHost = pool.hostType != MemoryTypes.NONE;
        if (type != pool.hostType) {
            if (openFor(allocation, pool, type, size, alone)) {
                return;
            }
            synchronized (lock) {
                if (hasHost
                        && store.types.locationOf(type) == MemoryLocation.VIDEO
                        && !store.allocator.isOutOfAllocations()) {
                    budget.refused(allocation.size());
                }
            }
        }
        // From the least harm to the most: far from its neighbours, outside, and both.
        synchronized (lock) {
            if (!alone && videoOnly && join(allocation, pool, 0, true)) {
                return;
            }
            if (hasHost && allocation.hints.movable() && allocation.level(store.frame) >= PriorityLevels.WANTED_NOW) {
                budget.spilled(size);
            }
            if (!alone && videoOnly && join(allocation, pool, registry.allowedWaste(pool, allocation), false)) {
                return;
            }
        }
        if (hasHost && openFor(allocation, pool, pool.hostType, size, alone)) {
            return;
        }
        synchronized (lock) {
            if (alone || !join(allocation, pool, 0, false)) {
                throw outOfMemory(allocation);
            }
        }
    }

    private void place(ResourceAllocation allocation) {
        synchronized (lock) {
            if (joinNearby(allocation)) {
                return;
            }
        }
        placeInNewBlock(allocation);
    }

    private OutOfGpuMemoryException outOfMemory(ResourceAllocation allocation) {
        long waiting = store.retiredBytes();
        String advice = waiting == 0
                ? "Close other programs, or load less at a time."
                : ByteSizes.format(waiting)
                        + " of that is waiting to be freed, once endFrame reports its frames finished."
                        + " To free it now, wait for the GPU and call freeClosedResources. Or load less at a time.";
        return new OutOfGpuMemoryException("Out of GPU memory: there is no room for '" + allocation.hints.name()
                + "' (" + ByteSizes.format(allocation.size()) + ") beside the "
                + ByteSizes.format(registry.videoBytes() + registry.hostBytes()) + " already held ("
                + store.allocator.lastRefusal() + "). " + advice);
    }

    private boolean join(ResourceAllocation allocation, MemoryTypePool pool, long allowedWaste, boolean videoOnly) {
        var block = (MemoryBlock) pool.choose(allocation, allowedWaste, videoOnly);
        if (block != null) {
            store.bind(allocation, block);
        }
        return block != null;
    }

    /** A resource joins a block in host memory only if it can be moved in later, can wait, and video memory is full. */
    private boolean needsVideo(ResourceAllocation allocation, MemoryTypePool pool) {
        return pool.hostType != MemoryTypes.NONE
                && (!canWait(pool, allocation.level(store.frame))
                        || registry.videoBytes() + registry.blockSize(0)
                                <= BudgetThresholds.resting(budget.placementLimit()));
    }

    private boolean canWait(MemoryTypePool pool, int level) {
        return pool.key.movable() && config.canMove() && level < PriorityLevels.WANTED_NOW;
    }

    private boolean openFor(ResourceAllocation allocation, MemoryTypePool pool, int type, long wanted, boolean alone) {
        int level = allocation.level(store.frame);
        Block.Origin origin = alone ? Block.Origin.OWN : Block.Origin.PLACED;
        for (long size = wanted; ; size = Math.max(size / 4, allocation.footprint())) {
            var request = new BlockRequest(pool, type, size, origin, level, alone ? allocation : null);
            if (store.open(request, List.of(allocation)) != null) {
                return true;
            }
            if (size <= allocation.footprint()) {
                return false;
            }
        }
    }

    /** Video memory, unless it is ours to ration and has no room. What the GPU writes goes there regardless. */
    private int typeFor(MemoryTypePool pool, long size, int level) {
        boolean regardless = (level == PriorityLevels.TOP && pool.key.kind() != ResourceKind.DYNAMIC)
                || config.mode() == MemoryMode.OFF
                || (config.mode() == MemoryMode.PAGEABLE && !pool.key.movable());
        if (regardless
                || pool.hostType == MemoryTypes.NONE
                || store.types.locationOf(pool.firstType) != MemoryLocation.VIDEO) {
            return pool.firstType;
        }
        budget.poll();
        long limit = budget.placementLimit();
        limit = canWait(pool, level) ? BudgetThresholds.resting(limit) : BudgetThresholds.ceiling(limit);
        return registry.videoBytes() + size <= limit ? pool.firstType : pool.hostType;
    }

    private MemoryTypePool poolFor(ResourceAllocation allocation) {
        MemoryTypePool pool = store.poolFor(allocation);
        if (pool.firstType == MemoryTypes.NONE) {
            throw new DeviceException("This device has no kind of memory that suits '" + allocation.hints.name() + "'");
        }
        return pool;
    }

    private boolean standsAlone(ResourceAllocation allocation, long blockSize) {
        // Even with the allocator off, slices must share blocks, because that is how they share buffers.
        return allocation.dedicated
                || allocation.hints.kind() == ResourceKind.RENDER_TARGET
                || allocation.size() > blockSize / 2
                || (config.mode() == MemoryMode.OFF && !(allocation.spec instanceof ResourceSpec.Slice));
    }

    private static int levelOf(List<ResourceAllocation> group, long frame) {
        int level = 0;
        for (ResourceAllocation allocation : group) {
            level = Math.max(level, allocation.level(frame));
        }
        return level;
    }
}

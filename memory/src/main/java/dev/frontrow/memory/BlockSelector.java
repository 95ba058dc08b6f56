package dev.frontrow.memory;

import dev.frontrow.DeviceException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.policy.BatchPartitioner;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BudgetThresholds;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds new resources their first home, and steps down when memory is short: trimmed, smaller, then host memory. */
final class BlockSelector {
    private final MemoryMode mode;
    private final BlockStore store;
    private final BudgetTracker budget;

    BlockSelector(MemoryMode mode, BlockStore store, BudgetTracker budget) {
        this.mode = mode;
        this.store = store;
        this.budget = budget;
    }

    /** Divides a batch into the groups that will share a block, most wanted first, so that those get video memory. */
    List<List<ResourceAllocation>> divide(List<ResourceAllocation> batch, long blockSize, boolean withGroups) {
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
            if (BatchPartitioner.bytes(alike) >= blockSize / 2) {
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
        MemoryTypePool pool = poolFor(group.get(0));
        long size = BatchPartitioner.span(group);
        int level = levelOf(group, store.frame);
        MemoryBlock block = store.open(pool, typeFor(pool, size, level), size, Block.Origin.PLACED, level, null);
        if (block == null) {
            place(group.subList(0, group.size() / 2));
            place(group.subList(group.size() / 2, group.size()));
            return;
        }
        group.forEach(allocation -> store.bind(allocation, block));
    }

    void place(ResourceAllocation allocation) {
        MemoryTypePool pool = poolFor(allocation);
        long fullSize = store.registry.blockSize(0);
        boolean alone = standsAlone(allocation, fullSize);
        long nearby = store.registry.isCrowded() ? 0 : fullSize;
        boolean hasHost = pool.hostType != MemoryTypes.NONE;
        // What can never be moved in later should not start outside.
        boolean videoOnly = hasHost && !canComeLater(pool);
        if (!alone && join(allocation, pool, nearby, videoOnly)) {
            return;
        }
        long size = alone ? allocation.size() : store.registry.nextBlockSize(pool, allocation);
        int type = typeFor(pool, size, allocation.level(store.frame));
        if (type != pool.hostType) {
            boolean granted = openFor(allocation, pool, type, size, alone);
            if (hasHost && !granted) {
                budget.refused(allocation.size());
            }
            // A render target never moves, but its owner can create it again once there is room.
            if (hasHost && mode == MemoryMode.MANAGED && allocation.tag.kind == Tag.Kind.RENDER_TARGET) {
                budget.keepFree(granted ? -size : size);
            }
            if (granted) {
                return;
            }
        }
        // From the least harm to the most: far from its neighbours, outside, and both.
        boolean shares = !alone;
        if ((shares && videoOnly && join(allocation, pool, 0, true))
                || (shares && videoOnly && join(allocation, pool, nearby, false))
                || (hasHost && openFor(allocation, pool, pool.hostType, size, alone))
                || (shares && join(allocation, pool, 0, false))) {
            return;
        }
        throw new OutOfGpuMemoryException("Out of GPU memory: there is no room for '" + allocation.tag.name()
                + "' (" + MemoryDump.size(allocation.size()) + ") beside the "
                + MemoryDump.size(store.registry.videoBytes() + store.registry.hostBytes()) + " already held ("
                + store.lastAnswer() + "). Close other programs, or load less at a time.");
    }

    private boolean join(ResourceAllocation allocation, MemoryTypePool pool, long blockSize, boolean videoOnly) {
        var block = (MemoryBlock) pool.choose(allocation, blockSize, videoOnly);
        if (block != null) {
            store.bind(allocation, block);
        }
        return block != null;
    }

    private boolean canComeLater(MemoryTypePool pool) {
        return pool.key.movable() && mode == MemoryMode.MANAGED;
    }

    private boolean openFor(ResourceAllocation allocation, MemoryTypePool pool, int type, long wanted, boolean alone) {
        int level = allocation.level(store.frame);
        Block.Origin origin = alone ? Block.Origin.OWN : Block.Origin.PLACED;
        for (long size = wanted; ; size = Math.max(size / 4, allocation.footprint())) {
            MemoryBlock block = store.open(pool, type, size, origin, level, alone ? allocation : null);
            if (block != null) {
                store.bind(allocation, block);
                return true;
            }
            if (size <= allocation.footprint()) {
                return false;
            }
        }
    }

    /** Video memory, unless it is ours to ration and has no room. What the GPU writes goes there regardless. */
    private int typeFor(MemoryTypePool pool, long size, int level) {
        if (mode == MemoryMode.PAGEABLE || mode == MemoryMode.OFF || pool.hostType == MemoryTypes.NONE) {
            return pool.firstType;
        }
        budget.poll();
        long limit = canComeLater(pool)
                ? BudgetThresholds.resting(budget.bytes())
                : BudgetThresholds.ceiling(budget.bytes());
        return level == PriorityLevels.TOP || store.registry.videoBytes() + size <= limit
                ? pool.firstType
                : pool.hostType;
    }

    private MemoryTypePool poolFor(ResourceAllocation allocation) {
        MemoryTypePool pool = store.poolFor(allocation);
        if (pool.firstType == MemoryTypes.NONE) {
            throw new DeviceException("This device has no kind of memory that suits '" + allocation.tag.name() + "'");
        }
        return pool;
    }

    private boolean standsAlone(ResourceAllocation allocation, long blockSize) {
        return allocation.alone || allocation.size() > blockSize / 2 || mode == MemoryMode.OFF;
    }

    private static int levelOf(List<ResourceAllocation> group, long frame) {
        int level = 0;
        for (ResourceAllocation allocation : group) {
            level = Math.max(level, allocation.level(frame));
        }
        return level;
    }
}

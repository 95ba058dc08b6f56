package dev.frontrow.memory;

import dev.frontrow.DeviceException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.policy.Allowance;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.Levels;
import dev.frontrow.memory.policy.Packing;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds new resources their first home, and steps down when memory is short: trimmed, smaller, then host memory. */
final class Placer {
    private final MemoryMode mode;
    private final BlockStore store;
    private final Budget budget;

    Placer(MemoryMode mode, BlockStore store, Budget budget) {
        this.mode = mode;
        this.store = store;
        this.budget = budget;
    }

    /** Divides a batch into the groups that will share a block, most wanted first, so that those get video memory. */
    List<List<Allocation>> divide(List<Allocation> batch, long blockSize, boolean withGroups) {
        var groups = new ArrayList<List<Allocation>>();
        Map<TypedPool.Key, List<Allocation>> sharing = new LinkedHashMap<>();
        for (Allocation allocation : batch) {
            if (standsAlone(allocation, blockSize)) {
                groups.add(List.of(allocation));
            } else {
                sharing.computeIfAbsent(TypedPool.Key.of(allocation, withGroups), key -> new ArrayList<>())
                        .add(allocation);
            }
        }
        for (List<Allocation> alike : sharing.values()) {
            if (Packing.bytes(alike) >= blockSize / 2) {
                groups.addAll(Packing.groups(alike, blockSize));
            } else {
                // Too few to be worth a block of their own, so they join their neighbours.
                alike.forEach(allocation -> groups.add(List.of(allocation)));
            }
        }
        // The frame is fixed, because the render thread goes on while a loader sorts.
        long frame = store.frame;
        var byLevel = new ArrayList<Map.Entry<Integer, List<Allocation>>>();
        groups.forEach(group -> byLevel.add(Map.entry(levelOf(group, frame), group)));
        byLevel.sort(Map.Entry.comparingByKey(Comparator.reverseOrder()));
        return byLevel.stream().map(Map.Entry::getValue).toList();
    }

    /** Gives a group one block of just its size, or smaller ones if the driver refuses that. */
    void place(List<Allocation> group) {
        if (group.size() <= 1) {
            group.forEach(this::place);
            return;
        }
        TypedPool pool = poolFor(group.get(0));
        long size = Packing.span(group);
        int level = levelOf(group, store.frame);
        MemoryBlock block = store.open(pool, typeFor(pool, size, level), size, Block.Origin.PLACED, level, null);
        if (block == null) {
            place(group.subList(0, group.size() / 2));
            place(group.subList(group.size() / 2, group.size()));
            return;
        }
        group.forEach(allocation -> store.bind(allocation, block));
    }

    void place(Allocation allocation) {
        TypedPool pool = poolFor(allocation);
        long fullSize = store.ledger.blockSize(0);
        boolean alone = standsAlone(allocation, fullSize);
        long nearby = store.ledger.isCrowded() ? 0 : fullSize;
        boolean hasHost = pool.hostType != MemoryTypes.NONE;
        // What can never be moved in later should not start outside.
        boolean videoOnly = hasHost && !canComeLater(pool);
        if (!alone && join(allocation, pool, nearby, videoOnly)) {
            return;
        }
        long size = alone ? allocation.size() : store.ledger.nextBlockSize(pool, allocation);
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
                + "' (" + Insight.size(allocation.size()) + ") beside the "
                + Insight.size(store.ledger.videoBytes() + store.ledger.hostBytes()) + " already held ("
                + store.lastAnswer() + "). Close other programs, or load less at a time.");
    }

    private boolean join(Allocation allocation, TypedPool pool, long blockSize, boolean videoOnly) {
        var block = (MemoryBlock) pool.choose(allocation, blockSize, videoOnly);
        if (block != null) {
            store.bind(allocation, block);
        }
        return block != null;
    }

    private boolean canComeLater(TypedPool pool) {
        return pool.key.movable() && mode == MemoryMode.MANAGED;
    }

    private boolean openFor(Allocation allocation, TypedPool pool, int type, long wanted, boolean alone) {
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
    private int typeFor(TypedPool pool, long size, int level) {
        if (mode == MemoryMode.PAGEABLE || mode == MemoryMode.OFF || pool.hostType == MemoryTypes.NONE) {
            return pool.firstType;
        }
        budget.poll();
        long limit = canComeLater(pool) ? Allowance.resting(budget.bytes()) : Allowance.ceiling(budget.bytes());
        return level == Levels.TOP || store.ledger.videoBytes() + size <= limit ? pool.firstType : pool.hostType;
    }

    private TypedPool poolFor(Allocation allocation) {
        TypedPool pool = store.poolFor(allocation);
        if (pool.firstType == MemoryTypes.NONE) {
            throw new DeviceException("This device has no kind of memory that suits '" + allocation.tag.name() + "'");
        }
        return pool;
    }

    private boolean standsAlone(Allocation allocation, long blockSize) {
        return allocation.alone || allocation.size() > blockSize / 2 || mode == MemoryMode.OFF;
    }

    private static int levelOf(List<Allocation> group, long frame) {
        int level = 0;
        for (Allocation allocation : group) {
            level = Math.max(level, allocation.level(frame));
        }
        return level;
    }
}

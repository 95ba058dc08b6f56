package dev.frontrow.memory.allocation;

import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.ResourceFactory;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.memory.driver.VmaMemory;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the memory of blocks from the driver, and gives it back. An allocation can take milliseconds, so {@link
 * #allocate} does not hold the allocator's lock while the driver works, unless its caller does.
 */
final class BlockAllocator {
    /**
     * The memory of one block.
     *
     * @param type {@link MemoryTypes#NONE} for adopted memory
     * @param sharedBuffer the {@code VkBuffer} that covers a block of slices, or 0
     */
    record Memory(VmaMemory.MemoryRange range, int type, long size, long sharedBuffer) {}

    /** What to ask VMA for. With a spec, the memory is for the one object {@code handle}. */
    private record Target(@Nullable ResourceSpec spec, long handle, long size, long requiredSize, long alignment) {}

    private final Object lock;
    private final boolean off;
    private final BlockRegistry registry;
    private final BudgetTracker budget;
    private final MemoryTypes types;
    private final VmaMemory vma;
    private final ResourceFactory factory;
    /** In the mode "off", VMA holds a mutex of its own while it allocates, and a free would wait for that. */
    private final ArrayDeque<VmaMemory.MemoryRange> postponedFrees = new ArrayDeque<>();

    private int running;
    private String lastRefusal = "";

    BlockAllocator(
            Object lock,
            MemoryMode mode,
            BlockRegistry registry,
            BudgetTracker budget,
            MemoryTypes types,
            VmaMemory vma,
            ResourceFactory factory) {
        this.lock = lock;
        this.off = mode == MemoryMode.OFF;
        this.registry = registry;
        this.budget = budget;
        this.types = types;
        this.vma = vma;
        this.factory = factory;
    }

    /** Returns null if memory is short. What it returns counts as pending until {@link #settle}. */
    @Nullable
    Memory allocate(BlockRequest request, int level) {
        int type = request.type();
        boolean mapped = request.pool().key.kind().isMapped();
        boolean slices = request.pool().key.sliceUsage() != 0;
        Target target;
        List<VmaMemory.MemoryRange> frees;
        synchronized (lock) {
            if (isOutOfAllocations()) {
                lastRefusal = "no more allocations are allowed";
                return null;
            }
            long size = request.only() == null ? registry.roundUp(request.size()) : request.size();
            if (!budget.otherHeapHasRoom(type, size, mapped)) {
                lastRefusal = "host memory is at its budget too";
                return null;
            }
            target = slices ? sharedBuffer(request.pool().key, size) : targetFor(request.only(), size);
            running++;
            registry.countPending(types.locationOf(type), target.size, 1);
            budget.count(type, target.size);
            frees = List.copyOf(postponedFrees);
            postponedFrees.clear();
        }
        long buffer = slices ? target.handle : 0;
        Memory memory = null;
        try {
            frees.forEach(vma::free);
            VmaMemory.MemoryRange range = vma.allocate(
                    type,
                    target.requiredSize,
                    target.alignment,
                    PriorityLevels.priority(level),
                    mapped,
                    target.spec,
                    target.handle);
            if (range != null) {
                int result = slices ? factory.bindBuffer(buffer, range.memory(), range.offset()) : 0;
                if (result < 0) {
                    vma.free(range);
                    throw Results.failure(result, "bind a shared buffer to its memory");
                }
                memory = new Memory(range, type, target.size, buffer);
            }
            return memory;
        } finally {
            if (memory == null) {
                synchronized (lock) {
                    lastRefusal = Results.name(vma.lastRefusal());
                    factory.destroyBuffer(buffer);
                    budget.count(type, -target.size);
                    endPending(type, target.size);
                }
            }
        }
    }

    /** Stops counting memory as pending, now that its block is about to be registered. Needs the lock. */
    void settle(Memory memory) {
        endPending(memory.type, memory.size);
    }

    /** Needs the lock. */
    void free(Memory memory) {
        factory.destroyBuffer(memory.sharedBuffer);
        budget.count(memory.type, -memory.size);
        if (off && running > 0) {
            postponedFrees.add(memory.range);
        } else {
            vma.free(memory.range);
        }
    }

    /** Whether the device allows no further allocation. In the mode "off", VMA puts many of our blocks in one. */
    boolean isOutOfAllocations() {
        return !off && registry.isFull();
    }

    /** Why the last allocation failed. */
    String lastRefusal() {
        return lastRefusal;
    }

    private void endPending(int type, long size) {
        registry.countPending(types.locationOf(type), size, -1);
        running--;
        while (running == 0 && !postponedFrees.isEmpty()) {
            vma.free(postponedFrees.removeFirst());
        }
    }

    private Target targetFor(@Nullable ResourceAllocation only, long size) {
        if (only == null) {
            return new Target(null, 0, size, size, 1);
        }
        // Given an object, VMA would place it by the driver's alignment alone.
        boolean aligned = off && only.hints.alignment() > 1 && !only.dedicated;
        return new Target(aligned ? null : only.spec, only.unbound, size, size, only.alignment());
    }

    private Target sharedBuffer(MemoryTypePool.Key key, long size) {
        long granule = factory.sliceRequirements(key.sliceUsage()).alignment();
        var spec = ResourceSpec.Buffer.plain((size + granule - 1) & -granule, key.sliceUsage());
        long handle = factory.create(spec, null, "shared buffer");
        boolean aligned = off && key.sliceAlignment() > granule;
        return new Target(
                aligned ? null : spec,
                handle,
                spec.size(),
                factory.requirements().size(),
                Math.max(granule, key.sliceAlignment()));
    }
}

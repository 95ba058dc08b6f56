package dev.frontrow.memory.allocation;

import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.ResourceFactory;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.memory.driver.VmaMemory;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.MemoryLocation;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The life of blocks and of the bindings in them: allocated, bound, retired, and freed once no frame can read them.
 * Callers hold the allocator's lock, except for {@link #open}.
 */
final class BlockStore {
    /** An empty block is kept this long, so that a steady churn of resources does not churn the driver. */
    private static final int SPARE_FRAMES = 120;

    private static final int MOST_SPARES = 4;

    private record Retired(MemoryBinding binding, long frame) {}

    final BlockRegistry registry;
    final BlockAllocator allocator;
    final MemoryTypes types;
    private final Object lock;
    private final MemoryMode mode;
    private final BudgetTracker budget;
    private final ResourceFactory factory;
    private final Map<MemoryTypePool.Key, MemoryTypePool> pools = new HashMap<>();
    private final Map<Long, ResourceAllocation> adopted = new HashMap<>();
    private final ArrayDeque<Retired> retired = new ArrayDeque<>();
    private final ArrayList<MemoryBlock> spares = new ArrayList<>();

    /** The frame that is being built. */
    volatile long frame;

    BlockStore(
            Object lock,
            MemoryMode mode,
            BlockRegistry registry,
            BudgetTracker budget,
            MemoryTypes types,
            VmaMemory vma,
            ResourceFactory factory) {
        this.lock = lock;
        this.mode = mode;
        this.registry = registry;
        this.budget = budget;
        this.types = types;
        this.factory = factory;
        allocator = new BlockAllocator(lock, mode, registry, budget, types, vma, factory);
    }

    MemoryTypePool poolFor(ResourceAllocation allocation) {
        var key = MemoryTypePool.Key.of(allocation, !registry.isCrowded());
        MemoryTypePool pool = pools.get(key);
        return pool != null ? pool : MemoryTypePool.of(key, types);
    }

    /**
     * Allocates a block, a second time after trimming if need be, and binds its first members before any other thread
     * can take their room. Returns null if memory is short. A loader calls this without the lock.
     */
    @Nullable
    MemoryBlock open(BlockRequest request, List<ResourceAllocation> members) {
        // Where a priority cannot be changed later, a low one would outlive its reason.
        int level = mode == MemoryMode.PAGEABLE ? request.level() : Math.max(request.level(), PriorityLevels.TOP / 2);
        BlockAllocator.Memory memory = allocator.allocate(request, level);
        if (memory == null) {
            synchronized (lock) {
                trim(0);
            }
            memory = allocator.allocate(request, level);
        }
        if (memory == null) {
            return null;
        }
        synchronized (lock) {
            allocator.settle(memory);
            MemoryBlock block =
                    register(request.pool(), memory, types.locationOf(request.type()), request.origin(), level);
            if (block.isVideo()) {
                budget.granted();
            }
            for (ResourceAllocation member : members) {
                bind(member, block);
            }
            if (!members.isEmpty()) {
                dropIfEmpty(block);
            }
            return block;
        }
    }

    void adopt(ResourceAllocation allocation, long deviceMemory) {
        ResourceAllocation earlier = adopted.putIfAbsent(deviceMemory, allocation);
        if (earlier != null) {
            throw new IllegalArgumentException("The memory of '" + allocation.hints.name()
                    + "' has been adopted already, as '" + earlier.hints.name() + "'");
        }
        var memory = new BlockAllocator.Memory(
                new VmaMemory.MemoryRange(0, deviceMemory, 0, 0), MemoryTypes.NONE, allocation.size(), 0);
        MemoryBlock block = register(poolFor(allocation), memory, MemoryLocation.VIDEO, Block.Origin.OWN, 0);
        enter(allocation, new MemoryBinding(null, 0, 0, block, block.take(allocation), 0));
    }

    /**
     * Binds a resource's unbound object in a block that has room, unless the resource has been released. The binding that
     * it had before is the caller's to {@link #retire}.
     */
    void bind(ResourceAllocation allocation, MemoryBlock block) {
        if (allocation.released) {
            return;
        }
        ResourceSpec spec = Objects.requireNonNull(allocation.spec);
        long start = block.take(allocation);
        if (spec instanceof ResourceSpec.Slice) {
            enter(
                    allocation,
                    new MemoryBinding(spec, block.memory.sharedBuffer(), start, block, start, allocation.footprint()));
            return;
        }
        var binding = new MemoryBinding(spec, allocation.unbound, 0, block, start, allocation.footprint());
        int result = factory.bind(spec, binding.handle(), block.deviceMemory(), binding.offset());
        allocation.unbound = 0;
        if (result < 0) {
            destroy(binding);
            throw Results.failure(result, "bind '" + allocation.hints.name() + "' to its memory");
        }
        enter(allocation, binding);
    }

    /** Makes a binding the resource's current one, in place of any other. */
    void enter(ResourceAllocation allocation, MemoryBinding binding) {
        MemoryBinding old = allocation.binding;
        if (old != null) {
            old.block().remove(allocation);
        }
        binding.block().add(allocation, frame);
        allocation.binding = binding;
        countIfStranded(allocation, binding, 1);
    }

    /** Ends a resource. Its binding is destroyed at once only if the GPU cannot have been given it. */
    void release(ResourceAllocation allocation, boolean atOnce) {
        if (!allocation.placing) {
            dropUnbound(allocation);
        }
        MemoryBinding binding = allocation.end();
        if (binding != null) {
            binding.block().remove(allocation);
            countIfStranded(allocation, binding, -1);
            if (allocation.hints.movable()) {
                registry.churn().released(allocation.size());
            }
            if (atOnce || allocation.spec == null) {
                destroy(binding);
            } else {
                retire(binding);
            }
        }
    }

    /** Destroys a binding once the current frame has finished. */
    void retire(MemoryBinding binding) {
        retired.add(new Retired(binding, frame));
    }

    /** The bytes that wait for frames to finish. It visits each binding. */
    long retiredBytes() {
        return retired.stream().mapToLong(each -> each.binding.footprint()).sum();
    }

    void dropUnbound(ResourceAllocation allocation) {
        if (allocation.unbound != 0) {
            factory.destroy(allocation.spec, allocation.unbound);
            allocation.unbound = 0;
        }
    }

    /** Destroys what no frame after {@code finished} can use. */
    void collect(long finished, boolean underPressure) {
        while (!retired.isEmpty() && retired.getFirst().frame <= finished) {
            destroy(retired.removeFirst().binding);
        }
        trim(underPressure ? 0 : SPARE_FRAMES);
    }

    /** Frees a block that holds nothing, or keeps it as a spare. */
    void dropIfEmpty(MemoryBlock block) {
        if (!block.isVacant() || block.isReserved() || block.isFreed()) {
            return;
        }
        spares.remove(block);
        if (block.isOpen() && spares.size() < MOST_SPARES) {
            block.emptySince = frame;
            spares.add(block);
        } else {
            free(block);
        }
    }

    /** Frees the spare blocks that have been empty for so many frames. */
    void trim(int framesEmpty) {
        for (int i = spares.size() - 1; i >= 0; i--) {
            MemoryBlock spare = spares.get(i);
            if (!spare.isVacant()) {
                spares.remove(i);
            } else if (frame - spare.emptySince >= framesEmpty) {
                free(spares.remove(i));
            }
        }
    }

    /** Frees every block. All resources have been released, and the device is idle. */
    void clear() {
        collect(Long.MAX_VALUE, true);
        while (!registry.blocks().isEmpty()) {
            free((MemoryBlock) registry.blocks().get(0));
        }
    }

    private MemoryBlock register(
            MemoryTypePool pool,
            BlockAllocator.Memory memory,
            MemoryLocation location,
            Block.Origin origin,
            int level) {
        // Another thread may have started a pool for the same key while the driver was allocating.
        var block = new MemoryBlock(pools.computeIfAbsent(pool.key, key -> pool), memory, location, origin, level);
        registry.add(block);
        return block;
    }

    /** A render target never moves, but its owner can create it again once there is room. */
    private void countIfStranded(ResourceAllocation allocation, MemoryBinding binding, int sign) {
        MemoryBlock block = binding.block();
        if (allocation.hints.kind() == ResourceKind.RENDER_TARGET
                && !block.isDeviceLocal()
                && block.typedPool.hostType != MemoryTypes.NONE) {
            budget.countStranded(sign * allocation.size());
        }
    }

    private void destroy(MemoryBinding binding) {
        factory.destroy(binding.spec(), binding.handle());
        binding.block().give(binding.start(), binding.footprint());
        dropIfEmpty(binding.block());
    }

    private void free(MemoryBlock block) {
        if (block.memory.range().isOurs()) {
            allocator.free(block.memory);
        } else {
            adopted.remove(block.deviceMemory());
        }
        registry.remove(block);
        if (block.typedPool.isEmpty()) {
            pools.remove(block.typedPool.key, block.typedPool);
        }
    }
}

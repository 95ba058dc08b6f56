package dev.frontrow.memory;

import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.ResourceFactory;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.memory.driver.VmaMemory;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The life of blocks and of the bindings in them: allocated, bound, retired, and freed once no frame can read them. */
final class BlockStore {
    /** An empty block is kept this long, so that a steady churn of resources does not churn the driver. */
    private static final int SPARE_FRAMES = 120;

    private static final int MOST_SPARES = 4;

    private record Retired(MemoryBinding binding, long frame) {}

    final BlockRegistry registry;
    private final MemoryMode mode;
    private final MemoryTypes types;
    private final VmaMemory vma;
    private final ResourceFactory factory;
    private final Map<MemoryTypePool.Key, MemoryTypePool> pools = new HashMap<>();
    private final Map<Long, ResourceAllocation> adopted = new HashMap<>();
    private final ArrayDeque<Retired> retired = new ArrayDeque<>();
    private final ArrayList<MemoryBlock> spares = new ArrayList<>();

    /** The frame that is being built. */
    volatile long frame;

    BlockStore(MemoryMode mode, BlockRegistry registry, MemoryTypes types, VmaMemory vma, ResourceFactory factory) {
        this.mode = mode;
        this.registry = registry;
        this.types = types;
        this.vma = vma;
        this.factory = factory;
    }

    MemoryTypePool poolFor(ResourceAllocation allocation) {
        var key = MemoryTypePool.Key.of(allocation, !registry.isCrowded());
        MemoryTypePool pool = pools.get(key);
        return pool != null ? pool : MemoryTypePool.of(key, types);
    }

    /**
     * Allocates a block, a second time after trimming if need be. Returns null if memory is short.
     *
     * @param only the resource that is to have it alone, or null for a block to be shared
     */
    @Nullable
    MemoryBlock open(
            MemoryTypePool pool,
            int type,
            long size,
            Block.Origin origin,
            int level,
            @Nullable ResourceAllocation only) {
        // Where a priority cannot be changed later, a low one would outlive its reason.
        int first = mode == MemoryMode.PAGEABLE ? level : Math.max(level, PriorityLevels.TOP / 2);
        VmaMemory.MemoryRange range = allocate(pool, type, size, first, only);
        if (range == null) {
            trim(0);
            range = allocate(pool, type, size, first, only);
        }
        if (range == null) {
            return null;
        }
        var block = new MemoryBlock(pool, range, size, types.isVideo(type), origin, first);
        enter(block);
        return block;
    }

    void adopt(ResourceAllocation allocation, long memory) {
        ResourceAllocation earlier = adopted.putIfAbsent(memory, allocation);
        if (earlier != null) {
            throw new IllegalArgumentException("The memory of '" + allocation.tag.name()
                    + "' has been adopted already, as '" + earlier.tag.name() + "'");
        }
        var range = new VmaMemory.MemoryRange(0, memory, 0, 0);
        var block = new MemoryBlock(poolFor(allocation), range, allocation.size(), true, Block.Origin.OWN, 0);
        enter(block);
        settle(allocation, new MemoryBinding(null, 0, block, block.take(allocation), 0));
    }

    /** Binds a resource's unbound object in a block that has room, and retires its old binding. */
    void bind(ResourceAllocation allocation, MemoryBlock block) {
        ResourceSpec spec = Objects.requireNonNull(allocation.spec);
        var binding =
                new MemoryBinding(spec, allocation.unbound, block, block.take(allocation), allocation.footprint());
        int result = factory.bind(spec, binding.handle(), block.range.memory(), binding.offset());
        allocation.unbound = 0;
        if (result < 0) {
            destroy(binding);
            throw Results.failure(result, "bind '" + allocation.tag.name() + "' to its memory");
        }
        leave(allocation, allocation.binding, false);
        settle(allocation, binding);
    }

    /** Ends a resource. Its binding is destroyed at once only if the GPU cannot have been given it. */
    void release(ResourceAllocation allocation, boolean atOnce) {
        dropUnbound(allocation);
        leave(allocation, allocation.end(), atOnce || allocation.spec == null);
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

    /** The driver's answer to the last allocation. */
    String lastAnswer() {
        return registry.isFull() ? "no more allocations are allowed" : Results.name(vma.lastResult());
    }

    /** Frees every block. All resources have been released, and the device is idle. */
    void clear() {
        collect(Long.MAX_VALUE, true);
        while (!registry.blocks().isEmpty()) {
            free((MemoryBlock) registry.blocks().get(0));
        }
    }

    private VmaMemory.@Nullable MemoryRange allocate(
            MemoryTypePool pool, int type, long size, int level, @Nullable ResourceAllocation only) {
        if (mode != MemoryMode.OFF && registry.isFull()) {
            return null;
        }
        boolean mapped = pool.key.kind().isMapped();
        return only == null
                ? vma.allocate(type, size, PriorityLevels.priority(level), mapped, null, 0)
                : vma.allocate(type, size, PriorityLevels.priority(level), mapped, only.spec, only.unbound);
    }

    private void enter(MemoryBlock block) {
        pools.putIfAbsent(block.typedPool.key, block.typedPool);
        registry.add(block);
    }

    private void settle(ResourceAllocation allocation, MemoryBinding binding) {
        binding.block().add(allocation, frame);
        allocation.binding = binding;
    }

    private void leave(ResourceAllocation allocation, @Nullable MemoryBinding binding, boolean atOnce) {
        if (binding != null) {
            binding.block().remove(allocation);
            if (atOnce) {
                destroy(binding);
            } else {
                retired.add(new Retired(binding, frame));
            }
        }
    }

    private void destroy(MemoryBinding binding) {
        factory.destroy(binding.spec(), binding.handle());
        binding.block().give(binding.start(), binding.footprint());
        dropIfEmpty(binding.block());
    }

    private void trim(int framesEmpty) {
        for (int i = spares.size() - 1; i >= 0; i--) {
            MemoryBlock spare = spares.get(i);
            if (!spare.isVacant()) {
                spares.remove(i);
            } else if (frame - spare.emptySince >= framesEmpty) {
                free(spares.remove(i));
            }
        }
    }

    private void free(MemoryBlock block) {
        if (block.range.isOurs()) {
            vma.free(block.range);
        } else {
            adopted.remove(block.range.memory());
        }
        registry.remove(block);
        if (block.typedPool.isEmpty()) {
            pools.remove(block.typedPool.key, block.typedPool);
        }
    }
}

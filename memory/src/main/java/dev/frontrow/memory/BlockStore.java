package dev.frontrow.memory;

import dev.frontrow.memory.driver.Handles;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.memory.driver.Shape;
import dev.frontrow.memory.driver.VmaHeap;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.Ledger;
import dev.frontrow.memory.policy.Levels;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The life of blocks and of the slots in them: allocated, bound, retired, and freed once no frame can read them. */
final class BlockStore {
    /** An empty block is kept this long, so that a steady churn of resources does not churn the driver. */
    private static final int SPARE_FRAMES = 120;

    private static final int MOST_SPARES = 4;

    private record Retired(Slot slot, long frame) {}

    final Ledger ledger;
    private final MemoryMode mode;
    private final MemoryTypes types;
    private final VmaHeap vma;
    private final Handles handles;
    private final Map<TypedPool.Key, TypedPool> pools = new HashMap<>();
    private final Map<Long, Allocation> adopted = new HashMap<>();
    private final ArrayDeque<Retired> retired = new ArrayDeque<>();
    private final ArrayList<MemoryBlock> spares = new ArrayList<>();

    /** The frame that is being built. */
    volatile long frame;

    BlockStore(MemoryMode mode, Ledger ledger, MemoryTypes types, VmaHeap vma, Handles handles) {
        this.mode = mode;
        this.ledger = ledger;
        this.types = types;
        this.vma = vma;
        this.handles = handles;
    }

    TypedPool poolFor(Allocation allocation) {
        var key = TypedPool.Key.of(allocation, !ledger.isCrowded());
        TypedPool pool = pools.get(key);
        return pool != null ? pool : TypedPool.of(key, types);
    }

    /**
     * Allocates a block, a second time after trimming if need be. Returns null if memory is short.
     *
     * @param only the resource that is to have it alone, or null for a block to be shared
     */
    @Nullable
    MemoryBlock open(TypedPool pool, int type, long size, Block.Origin origin, int level, @Nullable Allocation only) {
        // Where a priority cannot be changed later, a low one would outlive its reason.
        int first = mode == MemoryMode.PAGEABLE ? level : Math.max(level, Levels.TOP / 2);
        VmaHeap.Grant grant = allocate(pool, type, size, first, only);
        if (grant == null) {
            trim(0);
            grant = allocate(pool, type, size, first, only);
        }
        if (grant == null) {
            return null;
        }
        var block = new MemoryBlock(pool, grant, size, types.isVideo(type), origin, first);
        enter(block);
        return block;
    }

    void adopt(Allocation allocation, long memory) {
        Allocation earlier = adopted.putIfAbsent(memory, allocation);
        if (earlier != null) {
            throw new IllegalArgumentException("The memory of '" + allocation.tag.name()
                    + "' has been adopted already, as '" + earlier.tag.name() + "'");
        }
        var grant = new VmaHeap.Grant(0, memory, 0, 0);
        var block = new MemoryBlock(poolFor(allocation), grant, allocation.size(), true, Block.Origin.OWN, 0);
        enter(block);
        settle(allocation, new Slot(null, 0, block, block.take(allocation), 0));
    }

    /** Binds a resource's unbound object in a block that has room, and retires its old slot. */
    void bind(Allocation allocation, MemoryBlock block) {
        Shape shape = Objects.requireNonNull(allocation.shape);
        var slot = new Slot(shape, allocation.unbound, block, block.take(allocation), allocation.footprint());
        int result = handles.bind(shape, slot.handle(), block.grant.memory(), slot.offset());
        allocation.unbound = 0;
        if (result < 0) {
            destroy(slot);
            throw Results.failure(result, "bind '" + allocation.tag.name() + "' to its memory");
        }
        leave(allocation, allocation.slot, false);
        settle(allocation, slot);
    }

    /** Ends a resource. Its slot is destroyed at once only if the GPU cannot have been given it. */
    void release(Allocation allocation, boolean atOnce) {
        dropUnbound(allocation);
        leave(allocation, allocation.end(), atOnce || allocation.shape == null);
    }

    void dropUnbound(Allocation allocation) {
        if (allocation.unbound != 0) {
            handles.destroy(allocation.shape, allocation.unbound);
            allocation.unbound = 0;
        }
    }

    /** Destroys what no frame after {@code finished} can use. */
    void collect(long finished, boolean underPressure) {
        while (!retired.isEmpty() && retired.getFirst().frame <= finished) {
            destroy(retired.removeFirst().slot);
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
        return ledger.isFull() ? "no more allocations are allowed" : Results.name(vma.lastResult());
    }

    /** Frees every block. All resources have been released, and the device is idle. */
    void clear() {
        collect(Long.MAX_VALUE, true);
        while (!ledger.blocks().isEmpty()) {
            free((MemoryBlock) ledger.blocks().get(0));
        }
    }

    private VmaHeap.@Nullable Grant allocate(
            TypedPool pool, int type, long size, int level, @Nullable Allocation only) {
        if (mode != MemoryMode.OFF && ledger.isFull()) {
            return null;
        }
        boolean mapped = pool.key.kind().isMapped();
        return only == null
                ? vma.allocate(type, size, Levels.priority(level), mapped, null, 0)
                : vma.allocate(type, size, Levels.priority(level), mapped, only.shape, only.unbound);
    }

    private void enter(MemoryBlock block) {
        pools.putIfAbsent(block.typedPool.key, block.typedPool);
        ledger.add(block);
    }

    private void settle(Allocation allocation, Slot slot) {
        slot.block().add(allocation, frame);
        allocation.slot = slot;
    }

    private void leave(Allocation allocation, @Nullable Slot slot, boolean atOnce) {
        if (slot != null) {
            slot.block().remove(allocation);
            if (atOnce) {
                destroy(slot);
            } else {
                retired.add(new Retired(slot, frame));
            }
        }
    }

    private void destroy(Slot slot) {
        handles.destroy(slot.shape(), slot.handle());
        slot.block().give(slot.start(), slot.footprint());
        dropIfEmpty(slot.block());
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
        if (block.grant.isOurs()) {
            vma.free(block.grant);
        } else {
            adopted.remove(block.grant.memory());
        }
        ledger.remove(block);
        if (block.typedPool.isEmpty()) {
            pools.remove(block.typedPool.key, block.typedPool);
        }
    }
}

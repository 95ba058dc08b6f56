package dev.frontrow.memory.allocation;

import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.MemoryLocation;

/** A block with its memory. */
public final class MemoryBlock extends Block {
    final MemoryTypePool typedPool;
    final BlockAllocator.Memory memory;

    long emptySince;

    MemoryBlock(MemoryTypePool pool, BlockAllocator.Memory memory, MemoryLocation location, Origin origin, int level) {
        super(pool, memory.size(), location, origin, level);
        this.typedPool = pool;
        this.memory = memory;
    }

    /** The {@code VkDeviceMemory}. */
    public long deviceMemory() {
        return memory.range().memory();
    }
}

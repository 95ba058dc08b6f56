package dev.frontrow.memory;

import dev.frontrow.memory.driver.VmaMemory;
import dev.frontrow.memory.policy.Block;

/** A block with its memory. */
final class MemoryBlock extends Block {
    final MemoryTypePool typedPool;
    final VmaMemory.MemoryRange range;

    long emptySince;

    MemoryBlock(MemoryTypePool pool, VmaMemory.MemoryRange range, long size, boolean video, Origin origin, int level) {
        super(pool, size, video, origin, level);
        this.typedPool = pool;
        this.range = range;
    }
}

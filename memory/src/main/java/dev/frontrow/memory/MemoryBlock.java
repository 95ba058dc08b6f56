package dev.frontrow.memory;

import dev.frontrow.memory.driver.VmaHeap;
import dev.frontrow.memory.policy.Block;

/** A block with its memory. */
final class MemoryBlock extends Block {
    final TypedPool typedPool;
    final VmaHeap.Grant grant;

    long emptySince;

    MemoryBlock(TypedPool pool, VmaHeap.Grant grant, long size, boolean video, Origin origin, int level) {
        super(pool, size, video, origin, level);
        this.typedPool = pool;
        this.grant = grant;
    }
}

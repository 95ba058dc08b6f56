package dev.frontrow.memory.allocation;

import dev.frontrow.memory.policy.Block;
import org.jspecify.annotations.Nullable;

/**
 * A block to be allocated.
 *
 * @param type the memory type
 * @param level the demand for its members
 * @param only the resource that is to have it alone, or null for a block to be shared
 */
record BlockRequest(
        MemoryTypePool pool,
        int type,
        long size,
        Block.Origin origin,
        int level,
        @Nullable ResourceAllocation only) {}

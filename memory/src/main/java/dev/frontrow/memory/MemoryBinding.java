package dev.frontrow.memory;

import dev.frontrow.memory.driver.ResourceSpec;
import org.jspecify.annotations.Nullable;

/**
 * A buffer or an image bound to a range of a block. It outlasts its resource's stay there by the frames in flight.
 *
 * @param spec null for adopted memory
 * @param start where the range starts in the block
 */
record MemoryBinding(@Nullable ResourceSpec spec, long handle, MemoryBlock block, long start, long footprint) {
    /** Where the range starts in the {@code VkDeviceMemory}, which VMA may have shared out itself. */
    long offset() {
        return block.range.offset() + start;
    }
}

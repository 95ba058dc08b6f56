package dev.frontrow.memory.allocation;

import dev.frontrow.memory.driver.ResourceSpec;
import org.jspecify.annotations.Nullable;

/**
 * A buffer, a slice or an image in a range of a block. It outlasts its resource's stay there by the frames in flight.
 *
 * @param spec null for adopted memory
 * @param handle for a slice, the block's shared buffer
 * @param bufferOffset where a slice starts in that buffer; 0 for anything else
 * @param start where the range starts in the block
 */
public record MemoryBinding(
        @Nullable ResourceSpec spec, long handle, long bufferOffset, MemoryBlock block, long start, long footprint) {
    /** Where the range starts in the {@code VkDeviceMemory}, which VMA may have shared out itself. */
    public long offset() {
        return block.memory.range().offset() + start;
    }

    /** The address of its first byte, if the block is mapped. */
    public long mappedAddress() {
        return block.memory.range().mapped() + start;
    }
}

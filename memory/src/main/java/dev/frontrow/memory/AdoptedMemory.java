package dev.frontrow.memory;

import dev.frontrow.memory.allocation.ResourceAllocation;

/**
 * A {@code VkDeviceMemory} that an engine allocated itself and handed to {@link GpuAllocator#adopt}. Once {@link #close}
 * returns, the allocator never touches it again, and the engine may free it.
 */
public final class AdoptedMemory extends GpuResource {
    AdoptedMemory(GpuAllocator allocator, ResourceAllocation allocation, Tag tag) {
        super(allocator, allocation, tag);
    }
}

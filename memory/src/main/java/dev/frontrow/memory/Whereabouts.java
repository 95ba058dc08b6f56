package dev.frontrow.memory;

/**
 * A snapshot of where a resource is in memory, and of its priority.
 *
 * @param deviceMemory the {@code VkDeviceMemory} of its block, which other resources may share
 * @param offset the byte offset at which it starts in the block
 * @param bytes how much of the block it occupies
 * @param inVideoHeap whether the block is in device-local memory. The operating system may still have paged the block
 *     out, which Vulkan gives no way to detect.
 * @param priority the block's priority from 0 to 1, as last sent to the driver, or as it would have been sent to a
 *     driver that has priorities
 * @param demand the highest demand among the block's resources now, from 0 to 1. The pageable mode sets the priority
 *     from it, and the managed mode chooses the heap by it.
 */
public record Whereabouts(
        long deviceMemory, long offset, long bytes, boolean inVideoHeap, float priority, float demand) {}

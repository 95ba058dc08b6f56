package dev.frontrow.memory;

/**
 * Where a resource was at one moment.
 *
 * @param deviceMemory the {@code VkDeviceMemory} of its block, which it may share
 * @param offset where it starts in the block
 * @param bytes how much of the block it takes
 * @param inVideoHeap whether the block is in device-local memory. Where the system pages that, nothing tells
 *     whether the block is resident.
 * @param priority the block's priority, as the driver was last given it or would have been
 * @param demand what the block's hottest member asks for now, on the same scale. The pageable mode makes the priority follow it, and the managed mode the heap.
 */
public record Whereabouts(
        long deviceMemory, long offset, long bytes, boolean inVideoHeap, float priority, float demand) {}

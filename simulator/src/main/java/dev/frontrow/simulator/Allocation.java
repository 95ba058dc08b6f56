package dev.frontrow.simulator;

/**
 * A live {@code VkDeviceMemory}.
 *
 * @param memory the handle
 * @param size in bytes
 * @param heap the index of its heap, as the application sees the heaps
 * @param deviceLocal whether that heap is video memory
 * @param priority the latest that reached the driver; 0.5 if none has
 */
public record Allocation(long memory, long size, int heap, boolean deviceLocal, float priority) {
    Allocation withPriority(float newPriority) {
        return new Allocation(memory, size, heap, deviceLocal, newPriority);
    }
}

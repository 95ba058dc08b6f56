package dev.frontrow.simulator;

/**
 * A {@code VkDeviceMemory} that the application allocated.
 *
 * @param memory the handle
 * @param size in bytes
 * @param heap the index of its heap, among the heaps that the application sees
 * @param deviceLocal whether that heap is video memory
 * @param priority the last priority that the application gave it, or 0.5 if it gave none
 */
public record Allocation(long memory, long size, int heap, boolean deviceLocal, float priority) {
    Allocation withPriority(float newPriority) {
        return new Allocation(memory, size, heap, deviceLocal, newPriority);
    }
}

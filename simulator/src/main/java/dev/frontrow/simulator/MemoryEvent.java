package dev.frontrow.simulator;

/**
 * One Vulkan call that allocated memory, failed to, set its priority or freed it.
 *
 * @param kind what happened
 * @param allocation the allocation's state after the call; its handle is 0 if it was refused
 */
public record MemoryEvent(Kind kind, Allocation allocation) {
    /** What happened. */
    public enum Kind {
        /** {@code vkAllocateMemory} succeeded. */
        ALLOCATED,
        /** {@code vkAllocateMemory} failed. */
        REFUSED,
        /** {@code vkSetDeviceMemoryPriorityEXT}. */
        PRIORITY_SET,
        /** {@code vkFreeMemory}. */
        FREED
    }
}

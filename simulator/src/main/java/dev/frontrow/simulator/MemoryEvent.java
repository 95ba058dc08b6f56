package dev.frontrow.simulator;

/**
 * One call about memory.
 *
 * @param kind what happened
 * @param allocation as it was after the call; with a handle of 0 if it was refused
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

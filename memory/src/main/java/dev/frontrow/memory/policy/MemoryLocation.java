package dev.frontrow.memory.policy;

/** Where a block's memory is, as far as budgets care. */
public enum MemoryLocation {
    /** The largest device-local heap, which the budget is about. */
    VIDEO,
    /** A smaller device-local heap: on most discrete GPUs, the 256 MiB that the CPU can map. */
    WINDOW,
    /** Lazily allocated memory, which a tiling GPU never backs. It counts against no budget. */
    LAZY,
    /** A heap that is not device-local. */
    HOST
}

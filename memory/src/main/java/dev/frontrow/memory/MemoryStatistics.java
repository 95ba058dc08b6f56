package dev.frontrow.memory;

import dev.frontrow.settings.MemoryMode;

/**
 * A snapshot of an allocator's state. The counts of calls and moves are totals since the allocator was created.
 * {@link GpuAllocator} explains blocks, demand and moves.
 *
 * @param mode the mode in use; never {@code AUTO}
 * @param pressure the memory pressure
 * @param budget the bytes of video memory that the allocator may use
 * @param resources the number of open buffers, images and adopted memories
 * @param allocations the number of live {@code VkDeviceMemory} objects
 * @param video the blocks in device-local memory, except those that are lazily allocated
 * @param host the blocks in host memory
 * @param wastedBytes the bytes in all blocks that no open resource occupies
 * @param coldBytesInHotBlocks the bytes of cold resources that have a high priority only because they share a block
 *     with a visible one
 * @param priorityCalls the number of calls to {@code vkSetDeviceMemoryPriorityEXT}
 * @param priorityCallNanos the time that the driver spent in those calls
 * @param movedBytes the bytes that moves have copied
 */
public record MemoryStatistics(
        MemoryMode mode,
        Pressure pressure,
        long budget,
        int resources,
        int allocations,
        Bands video,
        Bands host,
        long wastedBytes,
        long coldBytesInHotBlocks,
        long priorityCalls,
        long priorityCallNanos,
        long movedBytes) {

    /**
     * The bytes of one heap's blocks, split by demand. A block counts under the highest demand among its resources, on
     * a scale from 0 to 1.
     *
     * @param pinned a demand of 1: pinned, mapped, or written by the GPU
     * @param seen a demand above 0.7: seen now
     * @param expected a demand of at least 1/8: hidden, seen recently, or likely to be seen soon
     * @param cold any lower demand above 0
     * @param empty blocks that hold no open resource
     */
    public record Bands(long pinned, long seen, long expected, long cold, long empty) {
        /** The bytes of all the heap's blocks. */
        public long total() {
            return pinned + seen + expected + cold + empty;
        }
    }
}

package dev.frontrow.memory;

import dev.frontrow.settings.MemoryMode;

/**
 * An allocator's state at one moment. Counts of calls and moves run from its creation.
 *
 * @param mode the mode in use; never {@code AUTO}
 * @param pressure how short video memory is
 * @param budget the bytes of video memory that may be used
 * @param resources the live buffers, images and adopted memories
 * @param allocations the live {@code VkDeviceMemory} objects
 * @param video the blocks in device-local memory, without those that are lazily allocated
 * @param host the blocks in host memory
 * @param wastedBytes the part of all blocks that no live resource takes
 * @param coldBytesInHotBlocks resources that nothing wants, kept at a high priority by a neighbour that is seen
 * @param priorityCalls the calls to {@code vkSetDeviceMemoryPriorityEXT}
 * @param priorityCallNanos the time that the driver took for them
 * @param movedBytes the bytes copied to other blocks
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
     * The bytes of one heap's blocks, by the demand for their hottest member.
     *
     * @param pinned at 1: pinned, mapped, or written by the GPU
     * @param seen from 0.7: seen now
     * @param expected from 1/8: seen lately, or likely to be soon
     * @param cold above 0
     * @param empty holding no live resource
     */
    public record Bands(long pinned, long seen, long expected, long cold, long empty) {
        /** The bytes of all the heap's blocks. */
        public long total() {
            return pinned + seen + expected + cold + empty;
        }
    }
}

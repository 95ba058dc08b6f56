package dev.frontrow.simulator;

/** Totals since the simulator was installed, at one moment. */
public final class Counts {
    long allocations;
    long priorityCalls;
    long submits;
    long idleWaits;
    int peakAllocations;
    long peakBytes;

    Counts() {}

    Counts copy() {
        var copy = new Counts();
        copy.allocations = allocations;
        copy.priorityCalls = priorityCalls;
        copy.submits = submits;
        copy.idleWaits = idleWaits;
        copy.peakAllocations = peakAllocations;
        copy.peakBytes = peakBytes;
        return copy;
    }

    /** Calls of {@code vkAllocateMemory}, failed ones included. */
    public long allocations() {
        return allocations;
    }

    /** Calls of {@code vkSetDeviceMemoryPriorityEXT}. */
    public long priorityCalls() {
        return priorityCalls;
    }

    /** Calls of {@code vkQueueSubmit} and {@code vkQueueSubmit2}, failed ones included. */
    public long submits() {
        return submits;
    }

    /** Calls of {@code vkQueueWaitIdle} and {@code vkDeviceWaitIdle}. */
    public long idleWaits() {
        return idleWaits;
    }

    /** The most allocations that were alive at once. */
    public int peakAllocations() {
        return peakAllocations;
    }

    /** The most bytes that were allocated at once, in all heaps. */
    public long peakBytes() {
        return peakBytes;
    }
}

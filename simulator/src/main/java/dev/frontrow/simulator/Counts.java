package dev.frontrow.simulator;

/** A snapshot of call counts and memory peaks since the simulator was installed. */
public final class Counts {
    long allocations;
    long priorityCalls;
    long submits;
    long idleWaits;
    long pipelineCalls;
    long swapchains;
    long presents;
    long presentWaits;
    int peakAllocations;
    long peakBytes;

    Counts() {}

    Counts copy() {
        var copy = new Counts();
        copy.allocations = allocations;
        copy.priorityCalls = priorityCalls;
        copy.submits = submits;
        copy.idleWaits = idleWaits;
        copy.pipelineCalls = pipelineCalls;
        copy.swapchains = swapchains;
        copy.presents = presents;
        copy.presentWaits = presentWaits;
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

    /** Calls of {@code vkCreateGraphicsPipelines}, failed ones included. */
    public long pipelineCalls() {
        return pipelineCalls;
    }

    /** Calls of {@code vkCreateSwapchainKHR}, failed ones included. */
    public long swapchains() {
        return swapchains;
    }

    /** Calls of {@code vkQueuePresentKHR}, failed ones included. */
    public long presents() {
        return presents;
    }

    /** Calls of {@code vkWaitForPresentKHR}, under {@link DriverProfile#withPresentWait}. */
    public long presentWaits() {
        return presentWaits;
    }

    /** The most allocations that were alive at once. */
    public int peakAllocations() {
        return peakAllocations;
    }

    /**
     * The most bytes that were in use at once, over all heaps, including any
     * {@linkplain DriverProfile#withAllocationRounding rounding}.
     */
    public long peakBytes() {
        return peakBytes;
    }
}

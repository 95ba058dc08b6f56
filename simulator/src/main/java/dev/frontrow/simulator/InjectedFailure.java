package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_ERROR_UNKNOWN;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

/** A run of calls that fail, counted from 1. */
record InjectedFailure(long first, long count, int result) {
    static final InjectedFailure NONE = new InjectedFailure(1, 0, VK_ERROR_UNKNOWN);

    InjectedFailure {
        if (first < 1 || count < 0 || result >= 0) {
            throw new IllegalArgumentException(
                    "An injected failure needs nth of at least 1, a count of at least 0 and an error VkResult, not "
                            + first + ", " + count + " and " + result);
        }
    }

    InjectedFailure after(long calls) {
        return new InjectedFailure(first + Math.min(calls, Long.MAX_VALUE - first), count, result);
    }

    int resultOf(long call) {
        return call >= first && call - first < count ? result : VK_SUCCESS;
    }
}

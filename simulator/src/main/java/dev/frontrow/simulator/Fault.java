package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_ERROR_UNKNOWN;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

/** A run of calls that fail, counted from 1. */
record Fault(long first, long count, int result) {
    static final Fault NONE = new Fault(1, 0, VK_ERROR_UNKNOWN);

    Fault {
        if (first < 1 || count < 0 || result >= 0) {
            throw new IllegalArgumentException("A failure needs a call from 1 on, a count from 0 on and an error, not "
                    + first + ", " + count + " and " + result);
        }
    }

    Fault after(long calls) {
        return new Fault(first + Math.min(calls, Long.MAX_VALUE - first), count, result);
    }

    int resultOf(long call) {
        return call >= first && call - first < count ? result : VK_SUCCESS;
    }
}

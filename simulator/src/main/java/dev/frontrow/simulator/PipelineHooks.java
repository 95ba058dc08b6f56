package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.memSet;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

/** Counts and fails {@code vkCreateGraphicsPipelines}. */
final class PipelineHooks {
    static final String CREATE = "vkCreateGraphicsPipelines";

    private final CallHistory history;
    private InjectedFailure failure;

    PipelineHooks(ProfileData profile, HookRegistry hooks, CallHistory history) {
        this.history = history;
        failure = profile.pipelineFault;
        hooks.on(CREATE, this::create);
    }

    void failFromNow(InjectedFailure next) {
        synchronized (history) {
            failure = next.after(history.counts.pipelineCalls);
        }
    }

    private long create(InterceptedCall call) {
        int result;
        synchronized (history) {
            result = failure.resultOf(++history.counts.pipelineCalls);
        }
        if (result == VK_SUCCESS) {
            return call.proceed();
        }
        // The specification has a failed pipeline's handle set to VK_NULL_HANDLE.
        memSet(call.word(5), 0, (long) call.integer(2) * Long.BYTES);
        return result;
    }
}

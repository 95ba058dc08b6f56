package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.concurrent.locks.Lock;
import org.lwjgl.system.MemoryStack;

/** Submits and waits: counts them, fails them, and keeps a lost device lost. */
final class QueueHooks {
    private final ProfileData profile;
    private final HookRegistry hooks;
    private final CallHistory history;
    private final DeviceHooks devices;
    private final AllocationTracker tracker;
    private InjectedFailure fault;

    QueueHooks(
            ProfileData profile,
            HookRegistry hooks,
            CallHistory history,
            DeviceHooks devices,
            AllocationTracker tracker) {
        this.profile = profile;
        this.hooks = hooks;
        this.history = history;
        this.devices = devices;
        this.tracker = tracker;
        fault = profile.submitFault;
        hooks.on("vkQueueSubmit vkQueueSubmit2", this::submit);
        hooks.on("vkQueueWaitIdle vkDeviceWaitIdle", call -> {
            synchronized (history) {
                history.counts.idleWaits++;
            }
            return useQueue(call);
        });
        hooks.on("vkQueuePresentKHR vkQueueBindSparse", this::useQueue);
        hooks.on(
                "vkWaitForFences vkGetFenceStatus vkWaitSemaphores vkGetSemaphoreCounterValue vkGetEventStatus"
                        + " vkGetQueryPoolResults vkAcquireNextImageKHR vkAcquireNextImage2KHR",
                call -> {
                    SimulatedDevice device = devices.of(call.word(0));
                    return device.lost ? reportLoss(device) : call.proceed();
                });
    }

    void failFromNow(InjectedFailure next) {
        synchronized (history) {
            fault = next.after(history.counts.submits);
        }
    }

    private int submit(InterceptedCall call) {
        int result;
        synchronized (history) {
            long submit = ++history.counts.submits;
            result = fault.resultOf(submit);
            Long budget = profile.budgets.get(submit);
            if (budget != null) {
                tracker.setBudget(budget);
            }
        }
        SimulatedDevice device = devices.of(call.word(0));
        if (result == VK_ERROR_DEVICE_LOST) {
            device.lost = true;
        }
        return result == VK_SUCCESS || device.lost ? useQueue(call) : result;
    }

    private int useQueue(InterceptedCall call) {
        SimulatedDevice device = devices.of(call.word(0));
        if (device.lost) {
            return reportLoss(device);
        }
        if (device.lateRefusal != VK_SUCCESS) {
            return device.lateRefusal;
        }
        // The simulated transfer queue is the graphics queue, which two threads must not use at once.
        Lock lock = profile.transferFamily ? device.queues.writeLock() : device.queues.readLock();
        lock.lock();
        try {
            return call.proceedForResult();
        } finally {
            lock.unlock();
        }
    }

    /** An application may free anything once it hears of a loss, so the real device must have stopped by then. */
    private int reportLoss(SimulatedDevice device) {
        device.queues.writeLock().lock();
        try (MemoryStack stack = stackPush()) {
            long waitIdle =
                    hooks.callLoader("vkGetDeviceProcAddr", device.handle, memAddress(stack.ASCII("vkDeviceWaitIdle")));
            int result = (int) Upcalls.callDown(waitIdle, device.handle);
            return result == VK_SUCCESS ? VK_ERROR_DEVICE_LOST : result;
        } finally {
            device.queues.writeLock().unlock();
        }
    }
}

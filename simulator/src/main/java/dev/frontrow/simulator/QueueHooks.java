package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.Optional;
import java.util.concurrent.locks.Lock;

/** Submits and waits: counts them, fails them, and keeps a lost device lost. */
final class QueueHooks {
    private final ProfileData profile;

    private final CallHistory history;
    private final DeviceHooks devices;
    private final HeapHooks heaps;
    private final AllocationTracker tracker;
    private InjectedFailure fault;

    QueueHooks(
            ProfileData profile,
            HookRegistry hooks,
            CallHistory history,
            DeviceHooks devices,
            HeapHooks heaps,
            AllocationTracker tracker) {
        this.profile = profile;
        this.heaps = heaps;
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
                    return device.lost ? devices.reportLoss(device) : call.proceed();
                });
    }

    void failFromNow(InjectedFailure next) {
        synchronized (history) {
            fault = next.after(history.counts.submits);
        }
    }

    private int submit(InterceptedCall call) {
        SimulatedDevice device = devices.of(call.word(0));
        int result;
        synchronized (history) {
            long submit = ++history.counts.submits;
            result = fault.resultOf(submit);
            Long budget = profile.budgets.get(submit);
            if (budget != null) {
                tracker.setBudget(budget);
            }
            Optional<String> overcommitment = device.lost ? Optional.empty() : heaps.overcommitment();
            if (overcommitment.isPresent()) {
                history.violation(overcommitment.get());
                result = VK_ERROR_DEVICE_LOST;
            }
        }
        if (result == VK_ERROR_DEVICE_LOST) {
            device.lost = true;
        }
        return result == VK_SUCCESS || device.lost ? useQueue(call) : result;
    }

    private int useQueue(InterceptedCall call) {
        SimulatedDevice device = devices.of(call.word(0));
        if (device.lost) {
            return devices.reportLoss(device);
        }
        if (device.lateRefusal != VK_SUCCESS) {
            return device.lateRefusal;
        }
        // Each simulated queue is the graphics queue, which two threads must not use at once.
        Lock lock = profile.addsFamilies() ? device.queues.writeLock() : device.queues.readLock();
        lock.lock();
        try {
            return call.proceedForResult();
        } finally {
            lock.unlock();
        }
    }
}

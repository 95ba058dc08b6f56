package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.vulkan.KHRPresentId.VK_STRUCTURE_TYPE_PRESENT_ID_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_ERROR_SURFACE_LOST_KHR;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.VK_TIMEOUT;

import java.nio.LongBuffer;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.vulkan.VkPresentIdKHR;
import org.lwjgl.vulkan.VkPresentInfoKHR;

/**
 * Implements {@code VK_KHR_present_id} and {@code VK_KHR_present_wait}. No wait takes any time: a present counts as
 * queued until the application waits for it. The history's lock guards it.
 */
final class PresentWaitHooks {
    private static final long FOREVER = -1;

    private static final class Ids {
        long presented;
        long shown;
    }

    private final CallHistory history;
    private final DeviceHooks devices;
    private final SwapchainHooks swapchains;
    private final Map<Long, Ids> idsBySwapchain = new HashMap<>();
    private volatile boolean hidden;

    PresentWaitHooks(
            ProfileData profile,
            HookRegistry hooks,
            CallHistory history,
            DeviceHooks devices,
            SwapchainHooks swapchains) {
        this.history = history;
        this.devices = devices;
        this.swapchains = swapchains;
        if (profile.features.getOrDefault(ProfileData.PRESENT_WAIT_FEATURE, false)) {
            hooks.before("vkQueuePresentKHR", this::takeIds);
            hooks.supply("vkWaitForPresentKHR", this::await);
            hooks.before("vkDestroySwapchainKHR", call -> {
                synchronized (history) {
                    idsBySwapchain.remove(call.word(1));
                }
            });
        }
    }

    void setHidden(boolean hidden) {
        this.hidden = hidden;
    }

    long queued() {
        synchronized (history) {
            return idsBySwapchain.values().stream()
                    .mapToLong(ids -> ids.presented - ids.shown)
                    .sum();
        }
    }

    private void takeIds(InterceptedCall call) {
        long struct = InterceptedCall.find(call.word(1), VK_STRUCTURE_TYPE_PRESENT_ID_KHR);
        LongBuffer given = struct == NULL ? null : VkPresentIdKHR.npPresentIds(struct);
        call.unlink(call.word(1), VK_STRUCTURE_TYPE_PRESENT_ID_KHR);
        if (given == null) {
            return;
        }
        if (!devices.of(call.word(0)).features.contains(ProfileData.PRESENT_ID_FEATURE)) {
            history.violation("a present id without the presentId feature");
        }
        LongBuffer handles = VkPresentInfoKHR.npSwapchains(call.word(1));
        synchronized (history) {
            for (int i = 0; i < given.remaining(); i++) {
                Ids ids = idsBySwapchain.computeIfAbsent(handles.get(i), unused -> new Ids());
                if (given.get(i) != 0 && given.get(i) <= ids.presented) {
                    history.violation("a present id that does not increase");
                }
                ids.presented = Math.max(ids.presented, given.get(i));
            }
        }
    }

    private int await(InterceptedCall call) {
        SimulatedDevice device = devices.of(call.word(0));
        long swapchain = call.word(1);
        long id = call.word(2);
        if (!device.features.contains(ProfileData.PRESENT_WAIT_FEATURE) || swapchains.isRetired(swapchain)) {
            history.violation("a present wait without the presentWait feature, or on a retired swapchain");
        }
        if (device.lost) {
            return devices.reportLoss(device);
        }
        synchronized (history) {
            history.counts.presentWaits++;
            if (swapchains.hasLostSurface(swapchain)) {
                return VK_ERROR_SURFACE_LOST_KHR;
            }
            Ids ids = idsBySwapchain.getOrDefault(swapchain, new Ids());
            if (id > ids.presented) {
                history.violation("a wait for a present id that its swapchain has not been given");
            } else if (!hidden || id <= ids.shown) {
                ids.shown = Math.max(ids.shown, id);
                return VK_SUCCESS;
            } else if (call.word(3) == FOREVER) {
                history.violation("a present wait with no timeout on a hidden window, which would never end");
            }
            return VK_TIMEOUT;
        }
    }
}

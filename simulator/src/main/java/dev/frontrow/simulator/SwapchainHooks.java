package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.KHRSurface.VK_ERROR_SURFACE_LOST_KHR;
import static org.lwjgl.vulkan.KHRSwapchain.VK_SUBOPTIMAL_KHR;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.lwjgl.vulkan.VkAcquireNextImageInfoKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceSurfaceInfo2KHR;
import org.lwjgl.vulkan.VkPresentInfoKHR;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** Swapchains that take video memory, are always suboptimal, or lose their surface. The history's lock guards it. */
final class SwapchainHooks {
    private static final int BYTES_PER_PIXEL = 4;

    private record LiveSwapchain(long surface, int heap, long bytes) {}

    private final ProfileData profile;
    private final CallHistory history;
    private final DeviceHooks devices;
    private final HeapHooks heaps;
    private final AllocationTracker tracker;
    private final Map<Long, LiveSwapchain> swapchains = new HashMap<>();
    private final Set<Long> retired = new HashSet<>();

    /** Whether each is lost. A window library creates surfaces out of our sight, so each is known from its first use. */
    private final Map<Long, Boolean> surfaces = new HashMap<>();

    SwapchainHooks(
            ProfileData profile,
            HookRegistry hooks,
            CallHistory history,
            DeviceHooks devices,
            HeapHooks heaps,
            AllocationTracker tracker) {
        this.profile = profile;
        this.history = history;
        this.devices = devices;
        this.heaps = heaps;
        this.tracker = tracker;
        hooks.on(
                "vkGetPhysicalDeviceSurfaceCapabilitiesKHR vkGetPhysicalDeviceSurfaceFormatsKHR"
                        + " vkGetPhysicalDeviceSurfacePresentModesKHR",
                call -> unlessLost(call, call.word(1)));
        hooks.on(
                "vkGetPhysicalDeviceSurfaceCapabilities2KHR vkGetPhysicalDeviceSurfaceFormats2KHR",
                call -> unlessLost(call, VkPhysicalDeviceSurfaceInfo2KHR.nsurface(call.word(1))));
        hooks.on("vkGetPhysicalDeviceSurfaceSupportKHR", call -> unlessLost(call, call.word(2)));
        hooks.before("vkDestroySurfaceKHR", this::forgetSurface);
        hooks.on("vkCreateSwapchainKHR", this::create);
        hooks.before("vkDestroySwapchainKHR", this::destroy);
        hooks.on("vkAcquireNextImageKHR", call -> acquire(call, call.word(1)));
        hooks.on("vkAcquireNextImage2KHR", call -> acquire(call, VkAcquireNextImageInfoKHR.nswapchain(call.word(1))));
        hooks.on("vkQueuePresentKHR", this::present);
    }

    void loseSurfaces() {
        synchronized (history) {
            surfaces.replaceAll((surface, lost) -> true);
        }
    }

    boolean hasLostSurface(long swapchain) {
        synchronized (history) {
            LiveSwapchain live = swapchains.get(swapchain);
            return live != null && surfaces.getOrDefault(live.surface, false);
        }
    }

    boolean isRetired(long swapchain) {
        synchronized (history) {
            return retired.contains(swapchain);
        }
    }

    private boolean isLost(long surface) {
        synchronized (history) {
            return surfaces.computeIfAbsent(surface, unused -> false);
        }
    }

    private long unlessLost(InterceptedCall call, long surface) {
        return isLost(surface) ? VK_ERROR_SURFACE_LOST_KHR : call.proceed();
    }

    private void forgetSurface(InterceptedCall call) {
        synchronized (history) {
            surfaces.remove(call.word(1));
        }
    }

    private int create(InterceptedCall call) {
        var info = VkSwapchainCreateInfoKHR.create(call.word(1));
        SimulatedDevice device = devices.of(call.word(0));
        int heap = heaps.layout(device.gpu).videoHeap();
        long pixels = (long) info.imageExtent().width() * info.imageExtent().height() * info.minImageCount();
        long bytes = profile.swapchainMemory ? pixels * BYTES_PER_PIXEL : 0;
        synchronized (history) {
            history.counts.swapchains++;
            // The old swapchain is retired even if the new one is refused.
            if (swapchains.containsKey(info.oldSwapchain()) && !retired.add(info.oldSwapchain())) {
                history.violation("a retired swapchain given as oldSwapchain");
            }
            if (isLost(info.surface())) {
                return VK_ERROR_SURFACE_LOST_KHR;
            }
            if (bytes > 0 && !heaps.grants(device, heap, bytes)) {
                return VK_ERROR_OUT_OF_DEVICE_MEMORY;
            }
            int result = call.proceedForResult();
            if (result == VK_SUCCESS) {
                swapchains.put(memGetLong(call.word(3)), new LiveSwapchain(info.surface(), heap, bytes));
                tracker.charge(heap, bytes);
            }
            return result;
        }
    }

    private void destroy(InterceptedCall call) {
        synchronized (history) {
            retired.remove(call.word(1));
            LiveSwapchain gone = swapchains.remove(call.word(1));
            if (gone != null) {
                tracker.charge(gone.heap, -gone.bytes);
            }
        }
    }

    private int acquire(InterceptedCall call, long swapchain) {
        if (isRetired(swapchain)) {
            history.violation("an image acquired from a retired swapchain");
        }
        return hasLostSurface(swapchain) ? VK_ERROR_SURFACE_LOST_KHR : suboptimal(call.proceedForResult());
    }

    /** A present to a lost surface still waits for its semaphores, so it reaches the real driver. */
    private int present(InterceptedCall call) {
        synchronized (history) {
            if (++history.counts.presents == profile.surfaceLossPresent) {
                loseSurfaces();
            }
        }
        int overall = suboptimal(call.proceedForResult());
        if (overall < 0) {
            return overall;
        }
        var info = VkPresentInfoKHR.create(call.word(1));
        long results = memGetAddress(info.address() + VkPresentInfoKHR.PRESULTS);
        for (int i = 0; i < info.swapchainCount(); i++) {
            boolean lost = hasLostSurface(info.pSwapchains().get(i));
            overall = lost ? VK_ERROR_SURFACE_LOST_KHR : overall;
            if (results != NULL && (lost || profile.suboptimal)) {
                memPutInt(results + (long) i * Integer.BYTES, lost ? VK_ERROR_SURFACE_LOST_KHR : VK_SUBOPTIMAL_KHR);
            }
        }
        return overall;
    }

    private int suboptimal(int result) {
        return result == VK_SUCCESS && profile.suboptimal ? VK_SUBOPTIMAL_KHR : result;
    }
}

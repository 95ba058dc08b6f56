package dev.frontrow.render.present;

import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_FIFO_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_FIFO_RELAXED_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_IMMEDIATE_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_MAILBOX_KHR;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code VkPresentModeKHR} that the game gets for a wish, and the one that the driver is asked for.
 *
 * <p>They differ on Wayland. There a FIFO present to a hidden window blocks until the window shows again, unless both the
 * compositor and the driver have the protocol fifo-v1. MAILBOX never blocks and never tears, so MAILBOX at the display's
 * rate stands in for FIFO.
 *
 * @param offered by the surface
 * @param fifoNanos the display's refresh period where FIFO could block; 0 where it is safe
 */
record PresentModes(Set<Integer> offered, long fifoNanos) {
    private static final Pattern MESA = Pattern.compile("Mesa (\\d{1,4})\\.(\\d{1,4})");

    /** @param driverInfo as {@code VkPhysicalDeviceDriverProperties} gives it */
    static PresentModes onWayland(Set<Integer> offered, WaylandCompositor compositor, String driverInfo) {
        boolean safe = compositor.hasFifo() && usesFifoProtocol(driverInfo);
        boolean imitated = !safe && offered.contains(VK_PRESENT_MODE_MAILBOX_KHR);
        return new PresentModes(offered, imitated ? 1_000_000_000_000L / compositor.refreshMillihertz() : 0);
    }

    /** Nothing in Vulkan tells. Mesa has used it since 24.3, and any other driver is taken not to. */
    private static boolean usesFifoProtocol(String driverInfo) {
        Matcher mesa = MESA.matcher(driverInfo);
        return mesa.find() && Integer.parseInt(mesa.group(1)) * 100 + Integer.parseInt(mesa.group(2)) >= 2403;
    }

    /** The wish, or else FIFO, which every surface has. */
    int granted(int wish) {
        if (wish == Swapchain.NO_VSYNC) {
            boolean tears = offered.contains(VK_PRESENT_MODE_IMMEDIATE_KHR);
            return granted(tears ? VK_PRESENT_MODE_IMMEDIATE_KHR : VK_PRESENT_MODE_MAILBOX_KHR);
        }
        boolean relaxedWouldBlock = wish == VK_PRESENT_MODE_FIFO_RELAXED_KHR && fifoNanos > 0;
        return offered.contains(wish) && !relaxedWouldBlock ? wish : VK_PRESENT_MODE_FIFO_KHR;
    }

    int forDriver(int granted) {
        return pacingNanos(granted) > 0 ? VK_PRESENT_MODE_MAILBOX_KHR : granted;
    }

    /** The time that we must keep between frames, or 0 if that is the driver's business. */
    long pacingNanos(int granted) {
        return granted == VK_PRESENT_MODE_FIFO_KHR ? fifoNanos : 0;
    }

    /** Whether presents queue up behind the display's refresh. */
    static boolean isQueued(int mode) {
        return mode == VK_PRESENT_MODE_FIFO_KHR || mode == VK_PRESENT_MODE_FIFO_RELAXED_KHR;
    }
}

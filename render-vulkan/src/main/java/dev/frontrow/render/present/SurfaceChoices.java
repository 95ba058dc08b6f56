package dev.frontrow.render.present;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSurface.*;
import static org.lwjgl.vulkan.VK12.*;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.driver.Results;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceDriverProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;
import org.lwjgl.vulkan.VkSurfaceFormatKHR;

/** Picks among what a surface offers. */
final class SurfaceChoices {
    /** The {@code currentExtent} of a surface whose size is its swapchain's. */
    private static final int UP_TO_US = -1;

    /** Our picture is copied byte for byte, so a UNORM format shows it as well as an sRGB one. */
    private static final int[] FORMATS = {
        VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM
    };

    private SurfaceChoices() {}

    static boolean isBlueFirst(int format) {
        return format == VK_FORMAT_B8G8R8A8_SRGB || format == VK_FORMAT_B8G8R8A8_UNORM;
    }

    static int format(VkPhysicalDevice gpu, long surface, IntPredicate suits) {
        int[] count = {0};
        Results.check(vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, surface, count, null), "list the window's formats");
        try (var offered = VkSurfaceFormatKHR.calloc(count[0])) {
            Results.check(
                    vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, surface, count, offered), "list the window's formats");
            List<Integer> plain = offered.stream()
                    .filter(format -> format.colorSpace() == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
                    .map(VkSurfaceFormatKHR::format)
                    .toList();
            return Arrays.stream(FORMATS)
                    .filter(suits.and(plain::contains))
                    .findFirst()
                    .orElseThrow(() -> new DeviceException(
                            "The window offers no usable 8-bit sRGB format, only the VkFormats " + plain));
        }
    }

    static PresentModes presentModes(VkPhysicalDevice gpu, long surface) {
        int[] count = {0};
        Results.check(vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface, count, null), "list the present modes");
        int[] modes = new int[count[0]];
        Results.check(vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface, count, modes), "list the present modes");
        Set<Integer> offered = Arrays.stream(modes, 0, count[0]).boxed().collect(Collectors.toUnmodifiableSet());
        return isWayland(gpu, surface)
                ? PresentModes.onWayland(offered, WaylandCompositor.ask(System.getenv()), driverInfo(gpu))
                : new PresentModes(offered, 0);
    }

    /** The game made the surface, so its kind shows only in this: no other window on Linux leaves its size to us. */
    private static boolean isWayland(VkPhysicalDevice gpu, long surface) {
        try (MemoryStack stack = stackPush()) {
            var capabilities = VkSurfaceCapabilitiesKHR.calloc(stack);
            Results.check(
                    vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface, capabilities),
                    "query the window's surface");
            boolean unix = Platform.get() != Platform.WINDOWS && Platform.get() != Platform.MACOSX;
            return unix && capabilities.currentExtent().width() == UP_TO_US;
        }
    }

    private static String driverInfo(VkPhysicalDevice gpu) {
        try (MemoryStack stack = stackPush()) {
            var driver = VkPhysicalDeviceDriverProperties.calloc(stack).sType$Default();
            vkGetPhysicalDeviceProperties2(
                    gpu,
                    VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(driver));
            return driver.driverInfoString();
        }
    }

    /** One more than the fewest, so that acquiring does not wait for the compositor. */
    static int imageCount(VkSurfaceCapabilitiesKHR surface) {
        int wanted = surface.minImageCount() + 1;
        return surface.maxImageCount() == 0 ? wanted : Math.min(wanted, surface.maxImageCount());
    }

    /** The surface's own side, unless it leaves that to us, as Wayland's does. */
    static int side(int current, int wanted, int least, int most) {
        return current != UP_TO_US ? current : Math.max(least, Math.min(wanted, most));
    }
}

package dev.frontrow.render.present;

import static org.lwjgl.vulkan.KHRSurface.*;
import static org.lwjgl.vulkan.VK10.*;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.driver.Results;
import java.util.Arrays;
import java.util.List;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;
import org.lwjgl.vulkan.VkSurfaceFormatKHR;

/** Picks among what a surface offers. */
final class SurfaceChoices {
    /** Our picture is copied byte for byte, so a UNORM format shows it as well as an sRGB one. */
    private static final int[] FORMATS = {
        VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM
    };

    private SurfaceChoices() {}

    static int format(VkPhysicalDevice gpu, long surface) {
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
                    .filter(plain::contains)
                    .findFirst()
                    .orElseThrow(() ->
                            new DeviceException("The window offers no 8-bit sRGB format, only the VkFormats " + plain));
        }
    }

    /** The wish, or else FIFO, which every surface has. */
    static int presentMode(VkPhysicalDevice gpu, long surface, int wish) {
        int[] count = {0};
        Results.check(vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface, count, null), "list the present modes");
        int[] offered = new int[count[0]];
        Results.check(
                vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface, count, offered), "list the present modes");
        return Arrays.stream(offered).anyMatch(mode -> mode == wish) ? wish : VK_PRESENT_MODE_FIFO_KHR;
    }

    /** One more than the fewest, so that acquiring does not wait for the compositor. */
    static int imageCount(VkSurfaceCapabilitiesKHR surface) {
        int wanted = surface.minImageCount() + 1;
        return surface.maxImageCount() == 0 ? wanted : Math.min(wanted, surface.maxImageCount());
    }

    /** The surface's own side, unless it leaves that to us, as Wayland's does. */
    static int side(int current, int wanted, int least, int most) {
        return current != -1 ? current : Math.max(least, Math.min(wanted, most));
    }
}

package dev.frontrow.render.context;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRPresentId.VK_KHR_PRESENT_ID_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPresentWait.VK_KHR_PRESENT_WAIT_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;

import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDevicePresentIdFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDevicePresentWaitFeaturesKHR;

/** The two extensions, each with a feature, that let a program wait until a present is on the screen. */
final class PresentWaitSupport {
    static final List<String> EXTENSIONS =
            List.of(VK_KHR_PRESENT_ID_EXTENSION_NAME, VK_KHR_PRESENT_WAIT_EXTENSION_NAME);

    private PresentWaitSupport() {}

    static boolean isOffered(VkPhysicalDevice device, Set<String> extensions) {
        if (!extensions.containsAll(EXTENSIONS)) {
            return false;
        }
        try (MemoryStack stack = stackPush()) {
            var id = VkPhysicalDevicePresentIdFeaturesKHR.calloc(stack).sType$Default();
            var wait = VkPhysicalDevicePresentWaitFeaturesKHR.calloc(stack).sType$Default();
            vkGetPhysicalDeviceFeatures2(
                    device,
                    VkPhysicalDeviceFeatures2.calloc(stack)
                            .sType$Default()
                            .pNext(id)
                            .pNext(wait));
            return id.presentId() && wait.presentWait();
        }
    }

    static void enableFeatures(VkDeviceCreateInfo info, MemoryStack stack) {
        info.pNext(VkPhysicalDevicePresentIdFeaturesKHR.calloc(stack)
                        .sType$Default()
                        .presentId(true))
                .pNext(VkPhysicalDevicePresentWaitFeaturesKHR.calloc(stack)
                        .sType$Default()
                        .presentWait(true));
    }
}

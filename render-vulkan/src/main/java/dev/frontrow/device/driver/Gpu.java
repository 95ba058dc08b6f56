package dev.frontrow.device.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MAJOR;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MINOR;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_HEAP_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceMemoryProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.MemoryFeatures;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkMemoryHeap;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceGlobalPriorityQueryFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryPriorityFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;

/**
 * What a physical device offers, as plain data.
 *
 * @param type a {@code VkPhysicalDeviceType}
 * @param apiVersion the lower of the device's version and the application's, which is the one in force
 * @param videoMemory the size of the largest device-local heap
 * @param memory what could be enabled; {@code deviceAddress} is not asked
 */
public record Gpu(
        String name,
        int type,
        int apiVersion,
        long videoMemory,
        Set<String> extensions,
        List<QueueFamily> families,
        boolean priorityQuery,
        MemoryFeatures memory) {

    public static Gpu describe(VkPhysicalDevice device) {
        try (MemoryStack stack = stackPush()) {
            var properties = VkPhysicalDeviceProperties.calloc(stack);
            vkGetPhysicalDeviceProperties(device, properties);
            int version = Math.min(properties.apiVersion(), device.getCapabilities().apiVersion);
            Set<String> extensions = Enumerations.extensions(
                    (count, out) -> vkEnumerateDeviceExtensionProperties(device, (String) null, count, out));

            var query =
                    VkPhysicalDeviceGlobalPriorityQueryFeatures.calloc(stack).sType$Default();
            var priority =
                    VkPhysicalDeviceMemoryPriorityFeaturesEXT.calloc(stack).sType$Default();
            var pageable = VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.calloc(stack)
                    .sType$Default();
            if (version >= VK_API_VERSION_1_1) {
                var features = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
                if (GlobalPriorityApi.of(extensions, version).hasQuery()) {
                    features.pNext(query);
                }
                if (extensions.contains(VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME)) {
                    features.pNext(priority);
                }
                if (extensions.contains(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME)) {
                    features.pNext(pageable);
                }
                vkGetPhysicalDeviceFeatures2(device, features);
            }
            var memory = new MemoryFeatures(
                    priority.memoryPriority(),
                    priority.memoryPriority() && pageable.pageableDeviceLocalMemory(),
                    version >= VK_API_VERSION_1_1 && extensions.contains(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME),
                    false);
            return new Gpu(
                    properties.deviceNameString(),
                    properties.deviceType(),
                    version,
                    largestLocalHeap(device, stack),
                    extensions,
                    QueueFamily.of(device, query.globalPriorityQuery()),
                    query.globalPriorityQuery(),
                    memory);
        }
    }

    public void requireVulkan11() {
        if (apiVersion < VK_API_VERSION_1_1) {
            throw new DeviceException(
                    "Frontrow needs Vulkan 1.1, but " + name + " or the Vulkan instance has only 1.0");
        }
    }

    public GlobalPriorityApi route() {
        return GlobalPriorityApi.of(extensions, apiVersion);
    }

    /** Such as "1.3". */
    public static String versionName(int version) {
        return VK_API_VERSION_MAJOR(version) + "." + VK_API_VERSION_MINOR(version);
    }

    private static long largestLocalHeap(VkPhysicalDevice device, MemoryStack stack) {
        var memory = VkPhysicalDeviceMemoryProperties.calloc(stack);
        vkGetPhysicalDeviceMemoryProperties(device, memory);
        return memory.memoryHeaps().stream()
                .filter(heap -> (heap.flags() & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0)
                .mapToLong(VkMemoryHeap::size)
                .max()
                .orElse(0);
    }
}

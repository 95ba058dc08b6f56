package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PRIORITY_FEATURES_EXT;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT;
import static org.lwjgl.vulkan.KHRPresentId.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_ID_FEATURES_KHR;
import static org.lwjgl.vulkan.KHRPresentWait.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_WAIT_FEATURES_KHR;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GLOBAL_PRIORITY_QUERY_FEATURES;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES;

import org.lwjgl.vulkan.VkPhysicalDeviceGlobalPriorityQueryFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryPriorityFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDevicePresentIdFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDevicePresentWaitFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan14Features;

/** Where a feature that the simulator can offer or hide stands in a chain of feature structs. */
enum FeatureFlag {
    QUERY(
            ProfileData.QUERY_FEATURE,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GLOBAL_PRIORITY_QUERY_FEATURES,
            VkPhysicalDeviceGlobalPriorityQueryFeatures.GLOBALPRIORITYQUERY),
    CORE_QUERY(
            ProfileData.QUERY_FEATURE,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES,
            VkPhysicalDeviceVulkan14Features.GLOBALPRIORITYQUERY),
    PRIORITY(
            ProfileData.PRIORITY_FEATURE,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PRIORITY_FEATURES_EXT,
            VkPhysicalDeviceMemoryPriorityFeaturesEXT.MEMORYPRIORITY),
    PAGEABLE(
            ProfileData.PAGEABLE_FEATURE,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT,
            VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.PAGEABLEDEVICELOCALMEMORY),
    PRESENT_ID(
            ProfileData.PRESENT_ID_FEATURE,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_ID_FEATURES_KHR,
            VkPhysicalDevicePresentIdFeaturesKHR.PRESENTID),
    PRESENT_WAIT(
            ProfileData.PRESENT_WAIT_FEATURE,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_WAIT_FEATURES_KHR,
            VkPhysicalDevicePresentWaitFeaturesKHR.PRESENTWAIT);

    final String feature;
    final int structType;
    private final int offset;

    FeatureFlag(String feature, int structType, int offset) {
        this.feature = feature;
        this.structType = structType;
        this.offset = offset;
    }

    /** The address of its {@code VkBool32}, or NULL if the chain lacks the struct. */
    long in(long head) {
        long struct = InterceptedCall.find(head, structType);
        return struct == NULL ? NULL : struct + offset;
    }
}

package dev.frontrow.render.context;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;

/** A limit on update-after-bind descriptors that can be needed. Having the features does not make a GPU's limits large. */
public enum DescriptorLimit {
    STAGE_SAMPLED_IMAGES(
            "maxPerStageDescriptorUpdateAfterBindSampledImages",
            VkPhysicalDeviceVulkan12Properties.MAXPERSTAGEDESCRIPTORUPDATEAFTERBINDSAMPLEDIMAGES),
    STAGE_SAMPLERS(
            "maxPerStageDescriptorUpdateAfterBindSamplers",
            VkPhysicalDeviceVulkan12Properties.MAXPERSTAGEDESCRIPTORUPDATEAFTERBINDSAMPLERS),
    STAGE_RESOURCES(
            "maxPerStageUpdateAfterBindResources",
            VkPhysicalDeviceVulkan12Properties.MAXPERSTAGEUPDATEAFTERBINDRESOURCES),
    SET_SAMPLED_IMAGES(
            "maxDescriptorSetUpdateAfterBindSampledImages",
            VkPhysicalDeviceVulkan12Properties.MAXDESCRIPTORSETUPDATEAFTERBINDSAMPLEDIMAGES),
    SET_SAMPLERS(
            "maxDescriptorSetUpdateAfterBindSamplers",
            VkPhysicalDeviceVulkan12Properties.MAXDESCRIPTORSETUPDATEAFTERBINDSAMPLERS),
    ALL_POOLS(
            "maxUpdateAfterBindDescriptorsInAllPools",
            VkPhysicalDeviceVulkan12Properties.MAXUPDATEAFTERBINDDESCRIPTORSINALLPOOLS);

    final String specName;
    private final int offset;

    DescriptorLimit(String specName, int offset) {
        this.specName = specName;
        this.offset = offset;
    }

    /** Empty before Vulkan 1.2. */
    static Map<DescriptorLimit, Long> of(VkPhysicalDevice device, int apiVersion) {
        if (apiVersion < VK_API_VERSION_1_2) {
            return Map.of();
        }
        try (MemoryStack stack = stackPush()) {
            var limits = VkPhysicalDeviceVulkan12Properties.calloc(stack).sType$Default();
            vkGetPhysicalDeviceProperties2(
                    device,
                    VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(limits));
            return Arrays.stream(values())
                    .collect(Collectors.toUnmodifiableMap(
                            limit -> limit,
                            limit -> Integer.toUnsignedLong(memGetInt(limits.address() + limit.offset))));
        }
    }
}

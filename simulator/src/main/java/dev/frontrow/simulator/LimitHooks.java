package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutFloat;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES;

import org.lwjgl.vulkan.VkPhysicalDeviceDescriptorIndexingProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;

/** The limits that the physical device reports. */
final class LimitHooks {
    private final ProfileData profile;

    private LimitHooks(ProfileData profile) {
        this.profile = profile;
    }

    static void install(ProfileData profile, HookRegistry hooks) {
        var limits = new LimitHooks(profile);
        hooks.after("vkGetPhysicalDeviceProperties", call -> limits.editVulkan10(call.word(1)));
        hooks.after("vkGetPhysicalDeviceProperties2", call -> {
            limits.editVulkan10(call.word(1) + VkPhysicalDeviceProperties2.PROPERTIES);
            limits.editDescriptors(
                    InterceptedCall.find(call.word(1), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES),
                    VkPhysicalDeviceVulkan12Properties.MAXPERSTAGEDESCRIPTORUPDATEAFTERBINDSAMPLEDIMAGES,
                    VkPhysicalDeviceVulkan12Properties.MAXPERSTAGEDESCRIPTORUPDATEAFTERBINDSAMPLERS);
            limits.editDescriptors(
                    InterceptedCall.find(
                            call.word(1), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES),
                    VkPhysicalDeviceDescriptorIndexingProperties.MAXPERSTAGEDESCRIPTORUPDATEAFTERBINDSAMPLEDIMAGES,
                    VkPhysicalDeviceDescriptorIndexingProperties.MAXPERSTAGEDESCRIPTORUPDATEAFTERBINDSAMPLERS);
        });
    }

    private void editVulkan10(long properties) {
        long limits = properties + VkPhysicalDeviceProperties.LIMITS;
        if (profile.allocationLimit > 0) {
            memPutInt(limits + VkPhysicalDeviceLimits.MAXMEMORYALLOCATIONCOUNT, profile.allocationLimit);
        }
        editDescriptors(
                limits,
                VkPhysicalDeviceLimits.MAXPERSTAGEDESCRIPTORSAMPLEDIMAGES,
                VkPhysicalDeviceLimits.MAXPERSTAGEDESCRIPTORSAMPLERS);
        // The specification ties these limits to their features.
        if (profile.hides("multiDrawIndirect")) {
            memPutInt(limits + VkPhysicalDeviceLimits.MAXDRAWINDIRECTCOUNT, 1);
        }
        if (profile.hides("samplerAnisotropy")) {
            memPutFloat(limits + VkPhysicalDeviceLimits.MAXSAMPLERANISOTROPY, 1);
        }
    }

    private void editDescriptors(long struct, int sampledImages, int samplers) {
        if (struct != NULL) {
            lower(struct + sampledImages, profile.sampledImageLimit);
            lower(struct + samplers, profile.samplerLimit);
        }
    }

    private static void lower(long field, int limit) {
        if (limit > 0 && Integer.compareUnsigned(limit, memGetInt(field)) < 0) {
            memPutInt(field, limit);
        }
    }
}

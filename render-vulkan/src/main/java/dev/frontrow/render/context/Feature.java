package dev.frontrow.render.context;

import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;

/** A device feature that can be needed. To add one, give its name in the specification, its struct and its offset. */
public enum Feature {
    SAMPLER_ANISOTROPY("samplerAnisotropy", Struct.V10, VkPhysicalDeviceFeatures.SAMPLERANISOTROPY),
    TEXTURE_COMPRESSION_BC("textureCompressionBC", Struct.V10, VkPhysicalDeviceFeatures.TEXTURECOMPRESSIONBC),
    TEXTURE_COMPRESSION_ETC2("textureCompressionETC2", Struct.V10, VkPhysicalDeviceFeatures.TEXTURECOMPRESSIONETC2),
    TEXTURE_COMPRESSION_ASTC_LDR(
            "textureCompressionASTC_LDR", Struct.V10, VkPhysicalDeviceFeatures.TEXTURECOMPRESSIONASTC_LDR),
    SAMPLED_IMAGE_DYNAMIC_INDEXING(
            "shaderSampledImageArrayDynamicIndexing",
            Struct.V10,
            VkPhysicalDeviceFeatures.SHADERSAMPLEDIMAGEARRAYDYNAMICINDEXING),
    MULTI_DRAW_INDIRECT("multiDrawIndirect", Struct.V10, VkPhysicalDeviceFeatures.MULTIDRAWINDIRECT),
    DRAW_INDIRECT_FIRST_INSTANCE(
            "drawIndirectFirstInstance", Struct.V10, VkPhysicalDeviceFeatures.DRAWINDIRECTFIRSTINSTANCE),
    DEPTH_CLAMP("depthClamp", Struct.V10, VkPhysicalDeviceFeatures.DEPTHCLAMP),
    BUFFER_DEVICE_ADDRESS("bufferDeviceAddress", Struct.V12, VkPhysicalDeviceVulkan12Features.BUFFERDEVICEADDRESS),
    FRAGMENT_STORES_AND_ATOMICS(
            "fragmentStoresAndAtomics", Struct.V10, VkPhysicalDeviceFeatures.FRAGMENTSTORESANDATOMICS),
    TIMELINE_SEMAPHORE("timelineSemaphore", Struct.V12, VkPhysicalDeviceVulkan12Features.TIMELINESEMAPHORE),
    RUNTIME_DESCRIPTOR_ARRAY(
            "runtimeDescriptorArray", Struct.V12, VkPhysicalDeviceVulkan12Features.RUNTIMEDESCRIPTORARRAY),
    PARTIALLY_BOUND(
            "descriptorBindingPartiallyBound",
            Struct.V12,
            VkPhysicalDeviceVulkan12Features.DESCRIPTORBINDINGPARTIALLYBOUND),
    SAMPLED_IMAGE_UPDATE_AFTER_BIND(
            "descriptorBindingSampledImageUpdateAfterBind",
            Struct.V12,
            VkPhysicalDeviceVulkan12Features.DESCRIPTORBINDINGSAMPLEDIMAGEUPDATEAFTERBIND),
    SAMPLED_IMAGE_NON_UNIFORM_INDEXING(
            "shaderSampledImageArrayNonUniformIndexing",
            Struct.V12,
            VkPhysicalDeviceVulkan12Features.SHADERSAMPLEDIMAGEARRAYNONUNIFORMINDEXING),
    DYNAMIC_RENDERING("dynamicRendering", Struct.V13, VkPhysicalDeviceVulkan13Features.DYNAMICRENDERING),
    SYNCHRONIZATION_2("synchronization2", Struct.V13, VkPhysicalDeviceVulkan13Features.SYNCHRONIZATION2);

    /** {@code VkPhysicalDeviceFeatures}, and the feature structs of Vulkan 1.2 and 1.3. */
    enum Struct {
        V10,
        V12,
        V13
    }

    final String specName;
    final Struct struct;
    final int offset;

    Feature(String specName, Struct struct, int offset) {
        this.specName = specName;
        this.struct = struct;
        this.offset = offset;
    }
}

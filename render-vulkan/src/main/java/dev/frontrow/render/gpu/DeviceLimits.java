package dev.frontrow.render.gpu;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.vkGetPhysicalDeviceProperties2;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;

/**
 * The device's limits that the renderer can reach.
 *
 * @param textures how many one frame can draw with
 * @param textureSide the longest side of a texture
 * @param pictureSide the longest side of what is drawn
 * @param sampleCounts the {@code VkSampleCountFlags} that both colour and depth can have
 * @param indirectDraws how many draws one indirect command can hold
 * @param storageBufferBytes the longest range that one storage buffer descriptor can cover
 */
public record DeviceLimits(
        int textures,
        int textureSide,
        int pictureSide,
        int sampleCounts,
        float anisotropy,
        int indirectDraws,
        long storageBufferBytes) {
    /**
     * Drivers allow far more, but a set costs memory by its layout. A variable count is no way out: lavapipe ignores it,
     * and SwiftShader crashes on such a set.
     */
    private static final int MOST_TEXTURES = 1 << 16;

    /** The samplers and buffers of the set count towards some of the same limits. */
    private static final int OTHER_DESCRIPTORS = 128;

    public static DeviceLimits of(VkPhysicalDevice gpu) {
        try (MemoryStack stack = stackPush()) {
            var indexing = VkPhysicalDeviceVulkan12Properties.calloc(stack).sType$Default();
            var properties =
                    VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(indexing);
            vkGetPhysicalDeviceProperties2(gpu, properties);
            VkPhysicalDeviceLimits limits = properties.properties().limits();
            int descriptors = least(
                    MOST_TEXTURES + OTHER_DESCRIPTORS,
                    indexing.maxPerStageDescriptorUpdateAfterBindSampledImages(),
                    indexing.maxDescriptorSetUpdateAfterBindSampledImages(),
                    indexing.maxPerStageUpdateAfterBindResources(),
                    Integer.divideUnsigned(
                            indexing.maxUpdateAfterBindDescriptorsInAllPools(), Timeline.FRAMES_IN_FLIGHT));
            return new DeviceLimits(
                    descriptors - OTHER_DESCRIPTORS,
                    limits.maxImageDimension2D(),
                    // Above this, the pixels of a screenshot would not fit in an array.
                    least(
                            16384,
                            limits.maxImageDimension2D(),
                            limits.maxFramebufferWidth(),
                            limits.maxFramebufferHeight()),
                    limits.framebufferColorSampleCounts() & limits.framebufferDepthSampleCounts(),
                    limits.maxSamplerAnisotropy(),
                    least(Integer.MAX_VALUE, limits.maxDrawIndirectCount()),
                    Integer.toUnsignedLong(limits.maxStorageBufferRange()));
        }
    }

    /** The most samples that the device has, up to {@code wanted}, which is a power of two. */
    public int samples(int wanted) {
        return Integer.highestOneBit((sampleCounts & (wanted * 2 - 1)) | 1);
    }

    private static int least(int first, int... unsigned) {
        int least = first;
        for (int value : unsigned) {
            least = Integer.compareUnsigned(value, least) < 0 ? value : least;
        }
        return least;
    }
}

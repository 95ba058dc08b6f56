package dev.frontrow.render.gpu;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.render.context.VulkanContext;
import java.nio.LongBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkSemaphoreCreateInfo;

/**
 * What the parts of a renderer share.
 *
 * @param cleanup each part adds what it creates, and none has a {@code close} of its own
 */
public record RenderDevice(
        VulkanContext context, VkDevice vk, DeviceLimits limits, GpuAllocator allocator, DeletionStack cleanup) {

    /** A {@code vkCreate} call. */
    public interface Creation {
        /** Writes the handle, and returns the {@code VkResult}. */
        int create(MemoryStack stack, LongBuffer handle);
    }

    /** Creates one object. The action completes "Could not …". */
    public static long create(String action, Creation creation) {
        try (MemoryStack stack = stackPush()) {
            LongBuffer handle = stack.callocLong(1);
            Results.check(creation.create(stack, handle), action);
            return handle.get(0);
        }
    }

    /** A plain two-dimensional image. */
    public static VkImageCreateInfo imageInfo(MemoryStack stack, int format, int width, int height, int usage) {
        var info = VkImageCreateInfo.calloc(stack)
                .sType$Default()
                .imageType(VK_IMAGE_TYPE_2D)
                .format(format)
                .mipLevels(1)
                .arrayLayers(1)
                .samples(VK_SAMPLE_COUNT_1_BIT)
                .usage(usage);
        info.extent().set(width, height, 1);
        return info;
    }

    /** A plain buffer. */
    public static VkBufferCreateInfo bufferInfo(MemoryStack stack, long size, int usage) {
        return VkBufferCreateInfo.calloc(stack).sType$Default().size(size).usage(usage);
    }

    /** A buffer that the caller must close. */
    public GpuBuffer createBuffer(long size, int usage, Tag tag) {
        try (MemoryStack stack = stackPush()) {
            return allocator.createBuffer(bufferInfo(stack, size, usage), tag);
        }
    }

    /** A binary semaphore that the caller must destroy. */
    public long createSemaphore() {
        return create(
                "create a semaphore",
                (stack, handle) -> vkCreateSemaphore(
                        vk, VkSemaphoreCreateInfo.calloc(stack).sType$Default(), null, handle));
    }

    /** Whether optimal images of a format have all these {@code VkFormatFeatureFlags}. */
    public boolean supports(int format, int features) {
        try (MemoryStack stack = stackPush()) {
            var properties = VkFormatProperties.calloc(stack);
            vkGetPhysicalDeviceFormatProperties(vk.getPhysicalDevice(), format, properties);
            return (properties.optimalTilingFeatures() & features) == features;
        }
    }
}

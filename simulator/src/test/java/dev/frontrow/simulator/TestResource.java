package dev.frontrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK11.*;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBindBufferMemoryInfo;
import org.lwjgl.vulkan.VkBindImageMemoryInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** A small buffer or image, with no memory yet. */
final class TestResource implements AutoCloseable {
    final long handle;
    private final VkDevice device;
    private final boolean buffer;

    TestResource(TestGpu gpu, ResourceCategory kind) {
        device = gpu.device;
        buffer = kind == ResourceCategory.LINEAR;
        long[] created = {0};
        try (MemoryStack stack = stackPush()) {
            var info =
                    VkBufferCreateInfo.calloc(stack).sType$Default().size(256).usage(VK_BUFFER_USAGE_TRANSFER_DST_BIT);
            assertThat(
                            buffer
                                    ? vkCreateBuffer(device, info, null, created)
                                    : vkCreateImage(device, image(kind, stack), null, created))
                    .isZero();
        }
        handle = created[0];
    }

    private static VkImageCreateInfo image(ResourceCategory kind, MemoryStack stack) {
        boolean depth = kind == ResourceCategory.DEPTH_IMAGE || kind == ResourceCategory.TRANSIENT_DEPTH_IMAGE;
        boolean lasting = kind == ResourceCategory.DEPTH_IMAGE || kind == ResourceCategory.COLOR_IMAGE;
        return VkImageCreateInfo.calloc(stack)
                .sType$Default()
                .imageType(VK_IMAGE_TYPE_2D)
                .format(depth ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_R8G8B8A8_UNORM)
                .extent(extent -> extent.set(4, 4, 1))
                .mipLevels(1)
                .arrayLayers(1)
                .samples(1)
                .usage((depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
                        | (lasting ? 0 : VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT));
    }

    int typeBits() {
        try (var requirements = VkMemoryRequirements.calloc()) {
            if (buffer) {
                vkGetBufferMemoryRequirements(device, handle, requirements);
            } else {
                vkGetImageMemoryRequirements(device, handle, requirements);
            }
            return requirements.memoryTypeBits();
        }
    }

    int bind(long memory, long offset) {
        return buffer
                ? vkBindBufferMemory(device, handle, memory, offset)
                : vkBindImageMemory(device, handle, memory, offset);
    }

    /** With the commands of Vulkan 1.1. */
    int bind2(long memory, long offset) {
        try (MemoryStack stack = stackPush()) {
            return buffer
                    ? vkBindBufferMemory2(
                            device,
                            VkBindBufferMemoryInfo.calloc(1, stack)
                                    .sType$Default()
                                    .buffer(handle)
                                    .memory(memory)
                                    .memoryOffset(offset))
                    : vkBindImageMemory2(
                            device,
                            VkBindImageMemoryInfo.calloc(1, stack)
                                    .sType$Default()
                                    .image(handle)
                                    .memory(memory)
                                    .memoryOffset(offset));
        }
    }

    @Override
    public void close() {
        if (buffer) {
            vkDestroyBuffer(device, handle, null);
        } else {
            vkDestroyImage(device, handle, null);
        }
    }
}

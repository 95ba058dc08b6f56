package dev.frontrow.render.gpu;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_MIP_LEVELS;
import static org.lwjgl.vulkan.VK13.*;
import static org.lwjgl.vulkan.VK13.vkCmdPipelineBarrier2;

import org.lwjgl.vulkan.VkBufferMemoryBarrier2;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDependencyInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier2;
import org.lwjgl.vulkan.VkImageSubresourceRange;

/** Collects barriers on whole images and on buffers, and records them together. It allocates nothing. */
public final class Barriers {
    private static final int CAPACITY = 256;

    private final VkImageMemoryBarrier2.Buffer images;
    private final VkBufferMemoryBarrier2.Buffer buffers;
    private final VkImageSubresourceRange range;
    private final VkDependencyInfo dependency;

    public Barriers(DeletionStack cleanup) {
        images = cleanup.own(VkImageMemoryBarrier2.calloc(CAPACITY));
        buffers = cleanup.own(VkBufferMemoryBarrier2.calloc(CAPACITY));
        range = cleanup.own(VkImageSubresourceRange.calloc())
                .set(0, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS);
        dependency = cleanup.own(VkDependencyInfo.calloc()).sType$Default();
    }

    /** Takes an image from one use to another, with its content. */
    public void image(VkCommandBuffer commands, long image, ResourceState from, ResourceState to) {
        image(commands, image, from, from.layout, to, QueueTransfer.NONE);
    }

    /** As {@link #image}, for content that is about to be replaced. */
    public void discard(VkCommandBuffer commands, long image, ResourceState from, ResourceState to) {
        image(commands, image, from, VK_IMAGE_LAYOUT_UNDEFINED, to, QueueTransfer.NONE);
    }

    /** As {@link #image}, as one half of a change of queue family. */
    public void image(
            VkCommandBuffer commands, long image, ResourceState from, ResourceState to, QueueTransfer handover) {
        image(commands, image, from, from.layout, to, handover);
    }

    /** As {@link #image}, for one mip level. */
    public void level(VkCommandBuffer commands, long image, int level, ResourceState from, ResourceState to) {
        range.baseMipLevel(level).levelCount(1);
        image(commands, image, from, to);
        range.baseMipLevel(0).levelCount(VK_REMAINING_MIP_LEVELS);
    }

    /** Takes a range of a buffer from one use to another. */
    public void buffer(
            VkCommandBuffer commands,
            long buffer,
            long offset,
            long size,
            ResourceState from,
            ResourceState to,
            QueueTransfer handover) {
        if (!buffers.hasRemaining()) {
            record(commands);
        }
        buffers.sType$Default()
                .srcStageMask(from.stages)
                .srcAccessMask(from.access)
                .dstStageMask(to.stages)
                .dstAccessMask(to.access)
                .srcQueueFamilyIndex(handover.from())
                .dstQueueFamilyIndex(handover.to())
                .buffer(buffer)
                .offset(offset)
                .size(size)
                .position(buffers.position() + 1);
    }

    /** Records what has been collected. */
    public void record(VkCommandBuffer commands) {
        if (images.position() + buffers.position() > 0) {
            vkCmdPipelineBarrier2(
                    commands, dependency.pImageMemoryBarriers(images.flip()).pBufferMemoryBarriers(buffers.flip()));
            images.clear();
            buffers.clear();
        }
    }

    private void image(
            VkCommandBuffer commands,
            long image,
            ResourceState from,
            int oldLayout,
            ResourceState to,
            QueueTransfer handover) {
        if (!images.hasRemaining()) {
            record(commands);
        }
        images.sType$Default()
                .srcStageMask(from.stages)
                .srcAccessMask(from.access)
                .dstStageMask(to.stages)
                .dstAccessMask(to.access)
                .oldLayout(oldLayout)
                .newLayout(to.layout)
                .srcQueueFamilyIndex(handover.from())
                .dstQueueFamilyIndex(handover.to())
                .image(image)
                .subresourceRange(range.aspectMask(
                        to == ResourceState.DEPTH || from == ResourceState.DEPTH
                                ? VK_IMAGE_ASPECT_DEPTH_BIT
                                : VK_IMAGE_ASPECT_COLOR_BIT))
                .position(images.position() + 1);
    }
}

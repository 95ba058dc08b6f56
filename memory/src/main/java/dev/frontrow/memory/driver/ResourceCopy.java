package dev.frontrow.memory.driver;

import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_ARRAY_LAYERS;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImage;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;

import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageCopy;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryBarrier;

/**
 * The whole content of one buffer, slice or image, on its way to another of the same spec.
 *
 * @param fromOffset where a slice starts in its old buffer, or 0
 * @param toOffset the same for the new buffer
 * @param layout the layout that the old image is in, and that both are left in
 */
public record ResourceCopy(ResourceSpec spec, long from, long fromOffset, long to, long toOffset, int layout) {
    private static final int TRANSFER = VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT;
    private static final int ANY = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;

    /**
     * Records the copies between two barriers, which order them against all earlier and later work on the queue. Buffers
     * get a global memory barrier, which names no range, so another queue may fill other slices of them meanwhile.
     */
    public static void record(VkCommandBuffer commands, List<ResourceCopy> copies) {
        try (var images = VkImageMemoryBarrier.calloc(2 * copies.size())) {
            for (ResourceCopy copy : copies) {
                copy.change(images, copy.from, copy.layout, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
                copy.change(images, copy.to, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
            }
            barrier(commands, images.flip(), true);
            images.clear();
            for (ResourceCopy copy : copies) {
                copy.transfer(commands);
                // The rest of this frame may still read the old image, through a descriptor written before the move.
                copy.change(images, copy.from, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, copy.layout);
                copy.change(images, copy.to, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, copy.layout);
            }
            barrier(commands, images.flip(), false);
        }
    }

    private static void barrier(VkCommandBuffer commands, VkImageMemoryBarrier.Buffer images, boolean before) {
        int earlier = before ? VK_ACCESS_MEMORY_WRITE_BIT : VK_ACCESS_TRANSFER_WRITE_BIT;
        int later = before ? TRANSFER : ANY;
        images.forEach(image -> image.srcAccessMask(earlier).dstAccessMask(later));
        try (MemoryStack stack = MemoryStack.stackPush()) {
            vkCmdPipelineBarrier(
                    commands,
                    before ? VK_PIPELINE_STAGE_ALL_COMMANDS_BIT : VK_PIPELINE_STAGE_TRANSFER_BIT,
                    before ? VK_PIPELINE_STAGE_TRANSFER_BIT : VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                    0,
                    VkMemoryBarrier.calloc(1, stack)
                            .sType$Default()
                            .srcAccessMask(earlier)
                            .dstAccessMask(later),
                    null,
                    images);
        }
    }

    void change(VkImageMemoryBarrier.Buffer barriers, long handle, int oldLayout, int newLayout) {
        if (spec instanceof ResourceSpec.Image image) {
            // With maintenance9, a layer count of 1 would cover only the first depth slice of some 3D images.
            barriers.get()
                    .sType$Default()
                    .image(handle)
                    .oldLayout(oldLayout)
                    .newLayout(newLayout)
                    .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                    .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                    .subresourceRange()
                    .set(image.aspects(), 0, image.levels(), 0, VK_REMAINING_ARRAY_LAYERS);
        }
    }

    private void transfer(VkCommandBuffer commands) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            if (!(spec instanceof ResourceSpec.Image image)) {
                long size =
                        spec instanceof ResourceSpec.Slice slice ? slice.size() : ((ResourceSpec.Buffer) spec).size();
                vkCmdCopyBuffer(
                        commands,
                        from,
                        to,
                        VkBufferCopy.calloc(1, stack)
                                .srcOffset(fromOffset)
                                .dstOffset(toOffset)
                                .size(size));
                return;
            }
            var regions = VkImageCopy.calloc(image.levels(), stack);
            for (int level = 0; level < image.levels(); level++) {
                VkImageCopy region = regions.get(level);
                region.srcSubresource().set(image.aspects(), level, 0, image.layers());
                region.dstSubresource(region.srcSubresource())
                        .extent()
                        .set(
                                Math.max(1, image.width() >> level),
                                Math.max(1, image.height() >> level),
                                Math.max(1, image.depth() >> level));
            }
            vkCmdCopyImage(
                    commands,
                    from,
                    VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                    to,
                    VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                    regions);
        }
    }
}

package dev.frontrow.samples.demo;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.*;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.Frame;
import dev.frontrow.render.FrameRecorder;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageMemoryBarrier;

/** Copies a canvas into a top corner of each frame, with commands and buffers of its own, as a game's UI would. */
final class Overlay implements FrameRecorder {
    private static final int MARGIN = 12;

    private final GpuAllocator allocator;
    private final Canvas canvas;
    private final boolean atRight;
    private final List<GpuBuffer> buffers = new ArrayList<>();

    Overlay(GpuAllocator allocator, Canvas canvas, boolean atRight) {
        this.allocator = allocator;
        this.canvas = canvas;
        this.atRight = atRight;
    }

    @Override
    public void afterScene(Frame frame) {
        if (frame.width() < canvas.width * 2 || frame.height() < canvas.height * 2) {
            return;
        }
        try (MemoryStack stack = stackPush()) {
            while (buffers.size() < frame.slots()) {
                var info = VkBufferCreateInfo.calloc(stack)
                        .size(4L * canvas.width * canvas.height)
                        .usage(VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
                buffers.add(allocator.createBuffer(info, Tag.upload("overlay")));
            }
            GpuBuffer pixels = buffers.get(frame.slot());
            canvas.copyTo(pixels.map(), frame.colorFormat() == VK_FORMAT_B8G8R8A8_SRGB);

            var region = VkBufferImageCopy.calloc(1, stack);
            region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
            region.imageOffset().set(atRight ? frame.width() - canvas.width - MARGIN : MARGIN, MARGIN, 0);
            region.imageExtent().set(canvas.width, canvas.height, 1);
            change(frame, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, stack);
            vkCmdCopyBufferToImage(
                    frame.commands(), pixels.handle(), frame.image(), VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, region);
            change(frame, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, stack);
        }
    }

    @Override
    public void release() {
        buffers.forEach(GpuBuffer::close);
    }

    private static void change(Frame frame, int from, int to, MemoryStack stack) {
        var barrier = VkImageMemoryBarrier.calloc(1, stack)
                .sType$Default()
                .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                .dstAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                .oldLayout(from)
                .newLayout(to)
                .image(frame.image());
        barrier.subresourceRange().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1);
        int stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
        vkCmdPipelineBarrier(frame.commands(), stage, stage, 0, null, null, barrier);
    }
}

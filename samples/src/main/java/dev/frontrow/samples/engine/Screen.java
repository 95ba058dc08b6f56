package dev.frontrow.samples.engine;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** The render target. It stands in for a swapchain's image, so that the sample needs no window. */
record Screen(GpuImage image, long view, int width, int height) {
    static Screen create(VkDevice device, GpuAllocator allocator, int width, int height) {
        try (MemoryStack stack = stackPush()) {
            int usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
            GpuImage image =
                    allocator.createImage(ColorImages.info(width, height, 1, usage, stack), Tag.renderTarget("screen"));
            return new Screen(image, ColorImages.createView(device, image.handle()), width, height);
        }
    }

    void beginRendering(VkCommandBuffer commands) {
        ColorImages.transition(
                commands, image.handle(), VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
        try (MemoryStack stack = stackPush()) {
            var area = VkRect2D.calloc(1, stack).extent(extent -> extent.set(width, height));
            var color = VkRenderingAttachmentInfo.calloc(1, stack)
                    .sType$Default()
                    .imageView(view)
                    .imageLayout(VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL)
                    .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR);
            vkCmdBeginRendering(
                    commands,
                    VkRenderingInfo.calloc(stack)
                            .sType$Default()
                            .renderArea(area.get(0))
                            .layerCount(1)
                            .pColorAttachments(color));
            // Square, so that the posters are, and centred on the screen.
            var viewport = VkViewport.calloc(1, stack);
            viewport.get(0).set(0, (height - width) / 2f, width, width, 0, 1);
            vkCmdSetViewport(commands, 0, viewport);
            vkCmdSetScissor(commands, 0, area);
        }
    }

    /** Leaves the picture ready to be copied. */
    void endRendering(VkCommandBuffer commands) {
        vkCmdEndRendering(commands);
        ColorImages.transition(
                commands,
                image.handle(),
                VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    }

    void release(FrameRing frames) {
        frames.retire(view);
        image.close();
    }
}

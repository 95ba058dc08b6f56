package dev.frontrow.render;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdClearAttachments;

import org.lwjgl.vulkan.VkClearAttachment;
import org.lwjgl.vulkan.VkClearRect;

/** Paints the top left pixel green inside the scene's pass. It holds native memory, so a missed release is a leak. */
final class CornerRecorder implements FrameRecorder {
    private final VkClearAttachment.Buffer green = VkClearAttachment.calloc(1).aspectMask(VK_IMAGE_ASPECT_COLOR_BIT);
    private final VkClearRect.Buffer corner = VkClearRect.calloc(1).layerCount(1);

    CornerRecorder() {
        green.clearValue().color().float32(1, 1);
        corner.rect().extent().set(1, 1);
    }

    @Override
    public void inScene(Frame frame) {
        vkCmdClearAttachments(frame.commands(), green, corner);
    }

    @Override
    public void release() {
        green.free();
        corner.free();
    }
}

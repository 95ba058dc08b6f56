package dev.frontrow.render.present;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.CommandPool;
import dev.frontrow.render.gpu.MappedBuffer;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.pass.RenderTargets;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Brings the last picture back to the CPU. */
public final class Readback {
    private final Timeline timeline;
    private final CommandPool commands;
    private final ResourceUses uses;
    private final Barriers barriers;
    private final MappedBuffer buffer;

    public Readback(RenderDevice device) {
        timeline = new Timeline(device, device.context().graphicsQueue());
        commands = new CommandPool(device, device.context().graphicsFamily());
        uses = new ResourceUses(device.cleanup());
        barriers = new Barriers(device.cleanup());
        buffer = new MappedBuffer(device, VK_BUFFER_USAGE_TRANSFER_DST_BIT, Tag.readback("screenshot"));
    }

    /** Waits for the picture, and returns it as red, green, blue and alpha, top row first. */
    public byte[] read(RenderTargets targets) {
        byte[] rgba = new byte[targets.width() * targets.height() * 4];
        buffer.reserve(rgba.length);
        VkCommandBuffer recording = commands.begin();
        uses.begin(recording);
        uses.use(targets.picture.resource, ResourceState.COPY_FROM);
        uses.end();
        try (MemoryStack stack = stackPush()) {
            var region = VkBufferImageCopy.calloc(1, stack);
            region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
            region.imageExtent().set(targets.width(), targets.height(), 1);
            vkCmdCopyImageToBuffer(
                    recording,
                    targets.picture.resource.handle(),
                    ResourceState.COPY_FROM.layout(),
                    buffer.handle(),
                    region);
        }
        barriers.buffer(
                recording,
                buffer.handle(),
                0,
                VK_WHOLE_SIZE,
                ResourceState.COPY_TO,
                ResourceState.HOST_READ,
                QueueTransfer.NONE);
        barriers.record(recording);
        timeline.await(timeline.submit(recording));
        buffer.bytes().get(rgba);
        for (int i = 0; i < rgba.length && targets.format().blueFirst(); i += 4) {
            byte blue = rgba[i];
            rgba[i] = rgba[i + 2];
            rgba[i + 2] = blue;
        }
        return rgba;
    }
}

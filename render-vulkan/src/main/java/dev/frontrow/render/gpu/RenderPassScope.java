package dev.frontrow.render.gpu;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkCmdSetScissor;
import static org.lwjgl.vulkan.VK10.vkCmdSetViewport;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_AVERAGE_BIT;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_NONE;
import static org.lwjgl.vulkan.VK13.vkCmdBeginRendering;

import org.joml.Vector3fc;
import org.lwjgl.vulkan.VkClearColorValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkOffset2D;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;
import org.lwjgl.vulkan.VkViewport;

/** Begins dynamic rendering into a colour image, a depth image or both. It allocates nothing. */
public final class RenderPassScope {
    private final VkRenderingAttachmentInfo.Buffer color;
    private final VkRenderingAttachmentInfo depth;
    private final VkClearColorValue clearColor;
    private final VkRenderingInfo rendering;
    private final VkExtent2D area;
    private final VkViewport.Buffer viewport;
    private final VkRect2D.Buffer scissor;
    private final VkOffset2D scissorCorner;
    private final VkExtent2D scissorSize;

    public RenderPassScope(DeletionStack cleanup) {
        color = cleanup.own(VkRenderingAttachmentInfo.calloc(1))
                .sType$Default()
                .imageLayout(ResourceState.COLOR.layout())
                .resolveImageLayout(ResourceState.COLOR.layout());
        clearColor = color.clearValue().color().float32(3, 1);
        // Depth is reversed, so the zero that it is cleared to is the far plane.
        depth = cleanup.own(VkRenderingAttachmentInfo.calloc())
                .sType$Default()
                .imageLayout(ResourceState.DEPTH.layout());
        rendering = cleanup.own(VkRenderingInfo.calloc()).sType$Default().layerCount(1);
        area = rendering.renderArea().extent();
        viewport = cleanup.own(VkViewport.calloc(1)).maxDepth(1);
        scissor = cleanup.own(VkRect2D.calloc(1));
        scissorCorner = scissor.offset();
        scissorSize = scissor.extent();
    }

    /** Sets the colour image's view, with its {@code VkAttachmentLoadOp}, for the next {@link #begin}. It is stored. */
    public RenderPassScope color(long view, int load) {
        color.imageView(view).loadOp(load).storeOp(VK_ATTACHMENT_STORE_OP_STORE);
        // Even an unused handle must be valid, and the last one may have been destroyed.
        color.resolveMode(VK_RESOLVE_MODE_NONE).resolveImageView(VK_NULL_HANDLE);
        rendering.pColorAttachments(color);
        return this;
    }

    /** Draws into multisampled colour instead, and resolves that into the colour image. */
    public RenderPassScope samples(long view, boolean keep) {
        color.resolveImageView(color.imageView())
                .resolveMode(VK_RESOLVE_MODE_AVERAGE_BIT)
                .imageView(view)
                .storeOp(store(keep));
        return this;
    }

    /** Sets the colour that a clear gives. Its alpha is 1. */
    public RenderPassScope clearTo(Vector3fc background) {
        clearColor.float32(0, background.x()).float32(1, background.y()).float32(2, background.z());
        return this;
    }

    /** Sets the depth image's view for the next {@link #begin}. */
    public RenderPassScope depth(long view, int load, boolean keep) {
        rendering.pDepthAttachment(depth.imageView(view).loadOp(load).storeOp(store(keep)));
        return this;
    }

    /** Begins, with a viewport over the whole area. The caller ends it. */
    public void begin(VkCommandBuffer commands, int width, int height) {
        area.set(width, height);
        vkCmdBeginRendering(commands, rendering);
        rendering.pColorAttachments(null).pDepthAttachment(null);
        setViewport(commands, 0, 0, width, height);
    }

    /** Sets the viewport and the scissor. */
    public void setViewport(VkCommandBuffer commands, int left, int top, int width, int height) {
        vkCmdSetViewport(
                commands,
                0,
                viewport.x((float) left).y((float) top).width((float) width).height((float) height));
        setScissor(commands, left, top, width, height);
    }

    public void setScissor(VkCommandBuffer commands, int left, int top, int width, int height) {
        scissorCorner.set(left, top);
        scissorSize.set(width, height);
        vkCmdSetScissor(commands, 0, scissor);
    }

    private static int store(boolean keep) {
        return keep ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE;
    }
}

package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_AVERAGE_BIT;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_NONE;
import static org.lwjgl.vulkan.VK13.vkCmdBeginRendering;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.pipeline.ShaderLayout;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.lwjgl.vulkan.VkClearColorValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;

/**
 * Draws the scene into the render targets, as one Vulkan render pass, so that depth and MSAA samples never need to leave
 * a tiled GPU's own memory. The passes inside it run once for each view, with its viewport and camera bound. Vulkan
 * allows no barrier in there, so what they declare is taken care of before the whole.
 */
public final class ForwardPass implements Pass {
    private static final Vector3fc BLACK = new Vector3f();

    private final ShaderLayout layout;
    private final List<Pass> eachView;
    private final Pass afterViews;
    private final VkRenderingAttachmentInfo.Buffer color;
    private final VkRenderingAttachmentInfo depth;
    private final VkClearColorValue clearColor;
    private final VkRenderingInfo rendering;
    private final VkExtent2D area;

    public ForwardPass(RenderDevice device, ShaderLayout layout, List<Pass> eachView, Pass afterViews) {
        this.layout = layout;
        this.eachView = eachView;
        this.afterViews = afterViews;
        color = device.cleanup()
                .own(VkRenderingAttachmentInfo.calloc(1))
                .sType$Default()
                .imageLayout(ResourceState.COLOR.layout())
                .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                .resolveImageLayout(ResourceState.COLOR.layout());
        clearColor = color.clearValue().color().float32(3, 1);
        // Depth is reversed, so the zero that it is cleared to is the far plane.
        depth = device.cleanup()
                .own(VkRenderingAttachmentInfo.calloc())
                .sType$Default()
                .imageLayout(ResourceState.DEPTH.layout())
                .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                .storeOp(VK_ATTACHMENT_STORE_OP_DONT_CARE);
        rendering = device.cleanup()
                .own(VkRenderingInfo.calloc())
                .sType$Default()
                .layerCount(1)
                .pColorAttachments(color)
                .pDepthAttachment(depth);
        area = rendering.renderArea().extent();
    }

    @Override
    public void prepare(FrameState frame) {
        for (int i = 0; i < eachView.size(); i++) {
            eachView.get(i).prepare(frame);
        }
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        RenderTargets targets = frame.targets;
        uses.overwrite(targets.picture.resource, ResourceState.COLOR);
        uses.overwrite(targets.depth.resource, ResourceState.DEPTH);
        if (targets.format().isMultisampled()) {
            uses.overwrite(targets.samples.resource, ResourceState.COLOR);
        }
        for (int i = 0; i < eachView.size(); i++) {
            if (eachView.get(i).isNeeded(frame)) {
                eachView.get(i).declare(frame, uses);
            }
        }
    }

    @Override
    public void record(FrameState frame) {
        VkCommandBuffer commands = frame.commands();
        Vector3fc background = frame.environment().background().orElse(BLACK);
        begin(commands, frame.targets, background);
        frame.descriptors.bind(commands);
        for (int index = 0; index < frame.cameras().size(); index++) {
            FrameView view = frame.enterView(index);
            if (index > 0) {
                view.clear(commands, background);
            }
            view.bind(commands, layout);
            for (int i = 0; i < eachView.size(); i++) {
                if (eachView.get(i).isNeeded(frame)) {
                    eachView.get(i).record(frame);
                }
            }
        }
        if (afterViews.isNeeded(frame)) {
            afterViews.record(frame);
        }
        vkCmdEndRendering(commands);
    }

    private void begin(VkCommandBuffer commands, RenderTargets targets, Vector3fc background) {
        boolean resolves = targets.format().isMultisampled();
        color.imageView(resolves ? targets.samples.view() : targets.picture.view())
                .storeOp(resolves ? VK_ATTACHMENT_STORE_OP_DONT_CARE : VK_ATTACHMENT_STORE_OP_STORE)
                .resolveMode(resolves ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_NONE)
                .resolveImageView(resolves ? targets.picture.view() : VK_NULL_HANDLE);
        depth.imageView(targets.depth.view());
        area.set(targets.width(), targets.height());
        clearColor.float32(0, background.x()).float32(1, background.y()).float32(2, background.z());
        vkCmdBeginRendering(commands, rendering);
    }
}

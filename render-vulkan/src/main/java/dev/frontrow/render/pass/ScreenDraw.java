package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import dev.frontrow.render.pipeline.PassBinding;
import dev.frontrow.render.pipeline.PassDescriptors;
import dev.frontrow.render.pipeline.Pipeline;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;
import dev.frontrow.render.pipeline.ShaderLayout;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Runs a fragment shader over a whole target, with one or two images as its sources. See screen.glsl. */
public final class ScreenDraw {
    private final Pipeline pipeline;
    private final ShaderLayout layout;
    private final float[] amount = new float[1];
    private @Nullable PassDescriptors descriptors;

    public ScreenDraw(
            PipelineCache pipelines,
            String shader,
            PipelineDescription.Target target,
            PipelineDescription.Color color) {
        pipeline = pipelines.get(PipelineDescription.screen(shader, target, color));
        layout = pipelines.layout();
    }

    /** Starts compiling, so that the first frame that needs it does not wait. */
    public void warmUp() {
        pipeline.start();
    }

    /** Sets the images, which must be the same wherever this frame records it. The second may be null. */
    public void prepare(FrameState frame, RenderTarget source, @Nullable RenderTarget second) {
        pipeline.await();
        descriptors = descriptors == null ? frame.newDescriptors() : descriptors;
        descriptors.setImage(frame.slot(), PassBinding.SOURCE, source.view());
        descriptors.setImage(frame.slot(), PassBinding.SECOND_SOURCE, (second == null ? source : second).view());
    }

    /** Draws inside a render pass that has begun. */
    public void record(FrameState frame, float shaderAmount) {
        VkCommandBuffer commands = frame.commands();
        amount[0] = shaderAmount;
        pipeline.bind(commands, VK_CULL_MODE_NONE, false);
        Objects.requireNonNull(descriptors).bind(commands, frame.slot());
        vkCmdPushConstants(commands, layout.pipeline(), ShaderLayout.STAGES, 0, amount);
        vkCmdDraw(commands, 3, 1, 0, 0);
    }

    /** Draws into a target, as a render pass of its own with that {@code VkAttachmentLoadOp}. */
    public void recordInto(FrameState frame, RenderTarget target, int load, float shaderAmount) {
        frame.scope.color(target.attachment(0), load).begin(frame.commands(), target.width(), target.height());
        record(frame, shaderAmount);
        vkCmdEndRendering(frame.commands());
    }
}

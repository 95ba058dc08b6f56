package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;

import dev.frontrow.render.pipeline.Pipeline;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;

/** Draws the sky, unless there is a plain background. It follows the opaque parts, so it is shaded only where it shows. */
public final class SkyPass implements Pass {
    private final Pipeline pipeline;
    private boolean shows;

    public SkyPass(PipelineCache pipelines) {
        pipeline = pipelines.get(PipelineDescription.of("sky", PipelineDescription.Output.OPAQUE));
    }

    @Override
    public void prepare(FrameState frame) {
        shows = frame.environment().background().isEmpty() && pipeline.start().isReady(true);
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return shows;
    }

    @Override
    public void record(FrameState frame) {
        pipeline.bind(frame.commands(), VK_CULL_MODE_NONE, false);
        vkCmdDraw(frame.commands(), 3, 1, 0, 0);
    }
}

package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;

import dev.frontrow.render.pipeline.Pipeline;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;

/** Draws the sky, unless there is a plain background. It follows the opaque parts, so it is shaded only where it shows. */
public final class SkyPass implements Pass {
    private final Pipeline pipeline;

    public SkyPass(PipelineCache pipelines) {
        pipeline = pipelines.get(PipelineDescription.of(
                "sky",
                PipelineDescription.Target.SCENE,
                new PipelineDescription.Output(
                        PipelineDescription.Color.REPLACE, PipelineDescription.Depth.WRITE, true)));
    }

    @Override
    public void prepare(FrameState frame) {
        for (int view = 0; view < frame.cameras().size(); view++) {
            if (shows(frame, view)) {
                pipeline.await();
            }
        }
    }

    @Override
    public void record(FrameState frame) {
        if (shows(frame, frame.view())) {
            pipeline.bind(frame.commands(), VK_CULL_MODE_NONE, false);
            vkCmdDraw(frame.commands(), 3, 1, 0, 0);
        }
    }

    private static boolean shows(FrameState frame, int view) {
        return frame.cameras().get(view).environment().background().isEmpty();
    }
}

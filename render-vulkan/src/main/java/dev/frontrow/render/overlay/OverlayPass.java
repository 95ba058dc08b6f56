package dev.frontrow.render.overlay;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_LOAD;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32_UINT;
import static org.lwjgl.vulkan.VK10.vkCmdBindVertexBuffers;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pipeline.Pipeline;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;
import dev.frontrow.render.pipeline.ShaderLayout;
import dev.frontrow.render.pipeline.VertexBinding;
import java.util.List;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Blends an {@link OverlayList} over the finished picture, with a draw for each clip rectangle. */
public final class OverlayPass implements Pass {
    private static final int VERTEX_BYTES = OverlayList.VERTEX_WORDS * Integer.BYTES;

    private final OverlayList list;
    private final GpuScene scene;
    private final Pipeline pipeline;
    private final ShaderLayout layout;
    private final PerFrameBuffer vertices;
    private final float[] pictureSize = new float[2];
    private final long[] buffer = {0};
    private final long[] offset = {0};

    public OverlayPass(RenderDevice device, PipelineCache pipelines, GpuScene scene, OverlayList list) {
        this.list = list;
        this.scene = scene;
        layout = pipelines.layout();
        pipeline = pipelines.get(PipelineDescription.of(
                "overlay",
                PipelineDescription.Target.PICTURE,
                new PipelineDescription.Output(
                        PipelineDescription.Color.BLEND, PipelineDescription.Depth.IGNORE, false),
                new VertexBinding(
                        VERTEX_BYTES,
                        false,
                        List.of(
                                VertexBinding.Input.floats(4, 0),
                                new VertexBinding.Input(VK_FORMAT_R32G32_UINT, 16)))));
        vertices = new PerFrameBuffer(device, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, Tag.upload("overlay"), 64 << 10);
    }

    @Override
    public void prepare(FrameState frame) {
        if (isNeeded(frame)) {
            pipeline.await();
            list.copyTo(vertices.reserve(frame.slot(), list.vertexCount() * VERTEX_BYTES)
                    .words());
        }
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return list.vertexCount() > 0;
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        scene.declareDraws(uses);
        uses.use(frame.targets.picture.resource, ResourceState.COLOR);
    }

    @Override
    public void record(FrameState frame) {
        VkCommandBuffer commands = frame.commands();
        int width = frame.targets.width();
        int height = frame.targets.height();
        frame.scope
                .color(frame.targets.picture.view(), VK_ATTACHMENT_LOAD_OP_LOAD)
                .begin(commands, width, height);
        pipeline.bind(commands, VK_CULL_MODE_NONE, false);
        frame.descriptors.bind(commands);
        pictureSize[0] = (float) width;
        pictureSize[1] = (float) height;
        vkCmdPushConstants(commands, layout.pipeline(), ShaderLayout.STAGES, 0, pictureSize);
        buffer[0] = vertices.get(frame.slot()).handle();
        vkCmdBindVertexBuffers(commands, 0, buffer, offset);
        for (int batch = 0; batch < list.batchCount(); batch++) {
            int left = list.clipEdge(batch, 0, width);
            int top = list.clipEdge(batch, 1, height);
            int right = list.clipEdge(batch, 2, width);
            int bottom = list.clipEdge(batch, 3, height);
            if (left < right && top < bottom) {
                frame.scope.setScissor(commands, left, top, right - left, bottom - top);
                int first = list.firstVertex(batch);
                vkCmdDraw(commands, list.firstVertex(batch + 1) - first, 1, first, 0);
            }
        }
        vkCmdEndRendering(commands);
    }
}

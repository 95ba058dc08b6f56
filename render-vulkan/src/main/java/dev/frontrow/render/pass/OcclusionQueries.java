package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkCmdBindVertexBuffers;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;

import dev.frontrow.DeviceException;
import dev.frontrow.DeviceLostException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.demand.CameraView;
import dev.frontrow.demand.OcclusionHistory;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.context.Feature;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpu.TrackedResource;
import dev.frontrow.render.pipeline.Binding;
import dev.frontrow.render.pipeline.Pipeline;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;
import dev.frontrow.render.pipeline.VertexBinding;
import dev.frontrow.visibility.Boxes;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.World;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Asks the GPU which parts show. After a view's opaque parts, it draws each part's bounding box against their depth, and
 * a box with any fragment that passes sets a flag. The flags are read when the frame's slot comes round again, so
 * nothing waits for them.
 *
 * <p>Boxes cost the same whatever the mesh, need one pipeline, and can err only by calling a hidden part shown. The parts
 * themselves are always drawn, so a late answer can make nothing pop.
 */
public final class OcclusionQueries {
    private static final System.Logger LOG = System.getLogger("dev.frontrow.render");

    private static final int BOX_BYTES = 6 * Float.BYTES;
    private static final int BOX_VERTICES = 18;
    private static final int FEWEST_BOXES = 1024;

    /** A box grows by this much of a pixel, so that it is in front of a part that fills it exactly. */
    private static final float MARGIN_PIXELS = 0.25f;

    private static final float ROUNDING = 1e-6f;

    /** The parts that one frame asked about. */
    private static final class Batch {
        /** For each box: the part's number, or its complement if it is known to show; then its serial number. */
        int[] parts = new int[0];

        int count;
        long frame;
    }

    private final RenderDevice device;
    private final World world;
    private final OcclusionHistory history;
    private final Pipeline pipeline;
    private final PerFrameBuffer boxes;

    /** A frame's flags, and then its number. A driver that runs nothing leaves that number out, and is ignored. */
    private final PerFrameBuffer answers;

    private final TrackedResource flags = TrackedResource.buffer();
    private final Batch[] batches = {new Batch(), new Batch()};
    private final float[] box = new float[6];
    private final long[] vertexBuffer = new long[1];
    private final long[] noOffset = new long[1];
    private final VkBufferCopy.Buffer region;
    private final Barriers barriers;
    private @Nullable GpuBuffer flagBuffer;
    private int[] viewEnds = new int[0];
    private boolean supported;
    private boolean wanted;
    private int count;

    public OcclusionQueries(RenderDevice device, World world, OcclusionHistory history, PipelineCache pipelines) {
        this.device = device;
        this.world = world;
        this.history = history;
        supported = device.context().has(Feature.FRAGMENT_STORES_AND_ATOMICS);
        var binding = new VertexBinding(
                BOX_BYTES, true, List.of(VertexBinding.Input.floats(3, 0), VertexBinding.Input.floats(3, 12)));
        pipeline = pipelines.get(PipelineDescription.of(
                "occlusion",
                PipelineDescription.Target.SCENE,
                new PipelineDescription.Output(PipelineDescription.Color.NONE, PipelineDescription.Depth.TEST, false),
                binding));
        boxes = new PerFrameBuffer(
                device, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, Tag.dynamic("occlusion boxes"), FEWEST_BOXES * BOX_BYTES);
        answers = new PerFrameBuffer(
                device, VK_BUFFER_USAGE_TRANSFER_DST_BIT, Tag.readback("occlusion"), FEWEST_BOXES * Integer.BYTES);
        region = device.cleanup().own(VkBufferCopy.calloc(1));
        barriers = new Barriers(device.cleanup());
        device.cleanup().add(this::releaseFlags);
    }

    /** Passes on the answers of the last frame that had this slot, and says whether this frame is to ask. */
    public void beginFrame(int slot, boolean ask) {
        wanted = ask && supported;
        count = 0;
        Batch batch = batches[slot];
        if (batch.count == 0) {
            return;
        }
        IntBuffer shown = answers.get(slot).words();
        for (int i = 0; i < batch.count && shown.get(batch.count) == (int) batch.frame; i++) {
            int part = batch.parts[2 * i];
            history.report(batch.frame, part < 0 ? ~part : part, batch.parts[2 * i + 1], part < 0 || shown.get(i) != 0);
        }
        batch.count = 0;
    }

    /** Notes the boxes of what has been culled, before the scene can change. Without memory, the frame asks nothing. */
    public void collect(FrameState frame) {
        try {
            if (wanted && pipeline.start().isReady(false)) {
                fill(frame);
            }
        } catch (OutOfGpuMemoryException e) {
            count = 0;
        } catch (DeviceLostException e) {
            throw e;
        } catch (DeviceException e) {
            supported = false;
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Continuing without occlusion feedback, so hidden objects count as visible. " + e.getMessage());
        }
    }

    /** Clears the flags, before the scene's pass. */
    public Pass clearPass() {
        return new Step(ResourceState.COPY_TO) {
            @Override
            public void record(FrameState frame) {
                vkCmdFillBuffer(frame.commands(), flags.handle(), 0, (long) count * Integer.BYTES, 0);
            }
        };
    }

    /** Draws one view's boxes. */
    public Pass testPass() {
        return new Step(ResourceState.FRAGMENT_WRITE) {
            @Override
            public void record(FrameState frame) {
                int first = frame.view() == 0 ? 0 : viewEnds[frame.view() - 1];
                vertexBuffer[0] = boxes.get(frame.slot()).handle();
                pipeline.bind(frame.commands(), VK_CULL_MODE_NONE, false);
                vkCmdBindVertexBuffers(frame.commands(), 0, vertexBuffer, noOffset);
                vkCmdDraw(frame.commands(), BOX_VERTICES, viewEnds[frame.view()] - first, 0, first);
            }
        };
    }

    /** Copies the flags to where the CPU can read them. */
    public Pass readbackPass() {
        return new Step(ResourceState.COPY_FROM) {
            @Override
            public void record(FrameState frame) {
                VkCommandBuffer commands = frame.commands();
                long target = answers.get(frame.slot()).handle();
                long bytes = (long) count * Integer.BYTES;
                vkCmdCopyBuffer(commands, flags.handle(), target, region.size(bytes));
                vkCmdFillBuffer(commands, target, bytes, Integer.BYTES, (int) history.frame());
                barriers.buffer(
                        commands,
                        target,
                        0,
                        VK_WHOLE_SIZE,
                        ResourceState.COPY_TO,
                        ResourceState.HOST_READ,
                        QueueTransfer.NONE);
                barriers.record(commands);
                batches[frame.slot()].count = count;
                batches[frame.slot()].frame = history.frame();
            }
        };
    }

    private void fill(FrameState frame) {
        List<CameraView> views = frame.cameras();
        int total = 0;
        if (viewEnds.length < views.size()) {
            viewEnds = new int[views.size()];
        }
        for (int i = 0; i < views.size(); i++) {
            total += views.get(i).visible().size();
            viewEnds[i] = total;
        }
        Batch batch = batches[frame.slot()];
        if (batch.parts.length < 2 * total) {
            batch.parts = new int[3 * Math.max(total, FEWEST_BOXES)];
        }
        reserveFlags(total);
        answers.reserve(frame.slot(), (total + 1) * Integer.BYTES).words().put(total, ~(int) history.frame());
        ByteBuffer out = boxes.reserve(frame.slot(), total * BOX_BYTES).bytes();
        for (int i = 0; i < views.size(); i++) {
            fill(views.get(i), batch, out);
        }
        frame.descriptors.setBuffer(Binding.OCCLUSION, flags.handle());
    }

    private void fill(CameraView view, Batch batch, ByteBuffer out) {
        Vector3fc eye = view.camera().eye();
        Vector3fc forward = view.camera().forward();
        boolean perspective = view.isPerspective();
        float margin = MARGIN_PIXELS * view.pixelSize();
        float rounding = ROUNDING * eye.length();
        // The near plane would cut the front off a box that is nearer than this.
        float clipped = view.camera().lens().near() * (perspective ? 1 + view.halfDiagonal() : 1);
        VisibleSet visible = view.visible();
        for (int i = 0; i < visible.size(); i++, count++) {
            int part = visible.object(i);
            world.tree().box(part, box);
            float distance = perspective ? Boxes.distance(box, eye) : visible.depth(i) - Boxes.reach(box, forward);
            float growth = (perspective ? margin * distance : margin) + rounding + ROUNDING * Boxes.radius(box);
            boolean surelyShows = distance <= clipped + 2 * growth;
            batch.parts[2 * count] = surelyShows ? ~part : part;
            batch.parts[2 * count + 1] = world.parts().serial(part);
            out.putFloat(box[0] - eye.x()).putFloat(box[1] - eye.y()).putFloat(box[2] - eye.z());
            for (int axis = 3; axis < 6; axis++) {
                out.putFloat(surelyShows ? 0 : box[axis] + growth);
            }
        }
    }

    private void reserveFlags(int boxCount) {
        if (flagBuffer == null || flagBuffer.size() < (long) boxCount * Integer.BYTES) {
            int usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT
                    | VK_BUFFER_USAGE_TRANSFER_SRC_BIT
                    | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
            long bytes = 2L * Math.max(boxCount, FEWEST_BOXES) * Integer.BYTES;
            GpuBuffer larger = device.createBuffer(bytes, usage, Tag.storage("occlusion flags"));
            releaseFlags();
            flagBuffer = larger;
            flags.replace(larger.handle());
        }
    }

    private void releaseFlags() {
        if (flagBuffer != null) {
            flagBuffer.close();
        }
    }

    /** A pass that uses the flags in one way, in the frames that ask. */
    private abstract class Step implements Pass {
        private final ResourceState use;

        Step(ResourceState use) {
            this.use = use;
        }

        @Override
        public boolean isNeeded(FrameState frame) {
            return count > 0;
        }

        @Override
        public void declare(FrameState frame, ResourceUses uses) {
            uses.use(flags, use);
        }
    }
}

package dev.frontrow.render.draw;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_BACK_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_FRONT_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.VK_INDEX_TYPE_UINT16;
import static org.lwjgl.vulkan.VK10.VK_INDEX_TYPE_UINT32;
import static org.lwjgl.vulkan.VK10.vkCmdBindIndexBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdBindVertexBuffers;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndexed;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndexedIndirect;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndirect;
import static org.lwjgl.vulkan.VK13.vkCmdSetCullMode;

import dev.frontrow.demand.CameraView;
import dev.frontrow.lighting.ShadowPlanner;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.context.Feature;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpuscene.DrawState;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.pipeline.Pipeline;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.SurfaceVariant;
import dev.frontrow.render.upload.MeshRanges;
import dev.frontrow.scene.Asset;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * A frame's draws of the scene's parts. A frame calls {@link #collect}, then {@link #build} once the allocator's moves
 * have settled where each mesh is. Passes then record one kind of one view's parts at a time.
 */
public final class Draws {
    private static final int COMMAND_BYTES = DrawBatches.COMMAND_WORDS * Integer.BYTES;

    private final PartTable parts;
    private final AssetRegistry registry;
    private final GpuScene scene;
    private final MeshRanges meshes;
    private final PipelineCache pipelines;
    private final DrawList list = new DrawList();
    private final DrawBatches batches;
    private final IntUnaryOperator states;
    private final IntUnaryOperator casterStates;
    private final IntUnaryOperator tints = this::tintOf;

    /** The instances, and then the commands. */
    private final PerFrameBuffer buffers;

    /** The most commands in one indirect call, or 0 where the GPU cannot take ours. */
    private final int mostIndirect;

    private final long[] vertexBuffer = new long[1];
    private final long[] noOffset = new long[1];
    private @Nullable ToIntFunction<Asset> tint;
    private int cameras;
    private boolean transmits;
    private long buffer;
    private int calls;

    public Draws(RenderDevice device, World world, GpuScene scene, MeshRanges meshes, PipelineCache pipelines) {
        parts = world.parts();
        registry = world.assets();
        this.scene = scene;
        this.meshes = meshes;
        this.pipelines = pipelines;
        batches = new DrawBatches(meshes);
        states = this::stateOf;
        casterStates = scene::casterState;
        int usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
        buffers = new PerFrameBuffer(device, usage, Tag.dynamic("draws"), 32 << 10);
        boolean indirect = device.context().has(Feature.MULTI_DRAW_INDIRECT)
                && device.context().has(Feature.DRAW_INDIRECT_FIRST_INSTANCE);
        mostIndirect = indirect ? device.limits().indirectDraws() : 0;
    }

    /** Colours each part by its first texture, or by its mesh if it has none. Null turns that off. */
    public void setTint(@Nullable ToIntFunction<Asset> tint) {
        this.tint = tint;
    }

    /** Sorts what the views and the shadow maps see, and takes the memory for drawing it. */
    public void collect(List<CameraView> views, ShadowPlanner shadows, int slot) {
        list.clear();
        cameras = views.size();
        transmits = false;
        for (int i = 0; i < views.size(); i++) {
            scene.update(views.get(i).visible());
            list.add(
                    views.get(i).visible(),
                    views.get(i).isPerspective(),
                    states,
                    tint != null || parts.hasHighlights() ? tints : null);
        }
        for (int i = 0; i < shadows.size(); i++) {
            scene.update(shadows.view(i).casters());
            list.add(shadows.view(i).casters(), true, casterStates, null);
        }
        buffers.reserve(slot, list.size() * (SurfaceVariant.INSTANCE_BYTES + COMMAND_BYTES));
    }

    /** Writes the frame's instances and commands. */
    public void build(int slot) {
        batches.build(list);
        buffers.get(slot)
                .words()
                .put(batches.instanceWords, 0, list.size() * DrawBatches.INSTANCE_WORDS)
                .put(batches.commandWords, 0, batches.commandCount * DrawBatches.COMMAND_WORDS);
        buffer = buffers.get(slot).handle();
        calls = 0;
    }

    public void recordOpaque(VkCommandBuffer commands, int view) {
        record(commands, DrawList.opaqueRange(view), false);
    }

    public void recordGlass(VkCommandBuffer commands, int view) {
        record(commands, DrawList.glassRange(view), false);
    }

    /** The depth of the solid texels goes first, so that they hide what is behind them, within one mesh too. */
    public void recordBlended(VkCommandBuffer commands, int view) {
        record(commands, DrawList.blendedRange(view), true);
        record(commands, DrawList.blendedRange(view), false);
    }

    public void recordCasters(VkCommandBuffer commands, int shadowMap) {
        record(commands, DrawList.opaqueRange(cameras + shadowMap), false);
    }

    /** Whether any part that has been collected looks through to what is behind it. */
    public boolean transmits() {
        return transmits;
    }

    /** The same for one view, once the draws have been built. */
    public boolean transmits(int view) {
        int end = batches.endBatch(DrawList.blendedRange(view));
        for (int batch = batches.firstBatch(DrawList.glassRange(view)); transmits && batch < end; batch++) {
            if (DrawState.has(batches.state(batch), DrawState.TRANSMITS)) {
                return true;
            }
        }
        return false;
    }

    /** The parts of the last frame, over all its views, without the shadow maps. */
    public int parts() {
        return cameras == 0 ? 0 : list.end(DrawList.blendedRange(cameras - 1));
    }

    /** The draw calls of the last frame. An indirect one counts once. */
    public int calls() {
        return calls;
    }

    public long triangles() {
        return batches.triangles;
    }

    private int stateOf(int part) {
        int state = scene.drawState(part);
        transmits |= DrawState.has(state, DrawState.TRANSMITS);
        return state;
    }

    private int tintOf(int part) {
        if (tint == null || parts.highlight(part) != 0) {
            return parts.highlight(part);
        }
        int texture = registry.texture(parts.material(part), 0);
        return tint.applyAsInt(registry.asset(texture != AssetRegistry.NONE ? texture : parts.mesh(part)));
    }

    private void record(VkCommandBuffer commands, int range, boolean solidDepth) {
        int bound = -1;
        for (int batch = batches.firstBatch(range); batch < batches.endBatch(range); batch++) {
            int state = batches.state(batch);
            if (solidDepth && !DrawState.has(state, DrawState.PARTLY_SOLID)) {
                continue;
            }
            if (bound < 0) {
                bindVertices(commands, 1, buffer);
            }
            if (state != bound) {
                bound = state;
                int cullMode = DrawState.has(state, DrawState.DOUBLE_SIDED) ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT;
                Pipeline pipeline = solidDepth ? scene.solidPipeline(state) : pipelines.get(DrawState.pipeline(state));
                pipeline.bind(commands, cullMode, DrawState.has(state, DrawState.MIRRORED));
            }
            int mesh = batches.mesh(batch);
            bindVertices(commands, 0, meshes.buffer(mesh));
            if (meshes.indexBytes(mesh) > 0) {
                int type = meshes.indexBytes(mesh) == Short.BYTES ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
                vkCmdBindIndexBuffer(commands, meshes.buffer(mesh), 0, type);
            }
            if (!solidDepth && batches.isDrawnTwice(batch)) {
                vkCmdSetCullMode(commands, VK_CULL_MODE_FRONT_BIT);
                draw(commands, batch);
                vkCmdSetCullMode(commands, VK_CULL_MODE_BACK_BIT);
            }
            draw(commands, batch);
        }
    }

    private void bindVertices(VkCommandBuffer commands, int binding, long handle) {
        vertexBuffer[0] = handle;
        vkCmdBindVertexBuffers(commands, binding, vertexBuffer, noOffset);
    }

    private void draw(VkCommandBuffer commands, int batch) {
        boolean indexed = meshes.indexBytes(batches.mesh(batch)) > 0;
        int end = batches.endCommand(batch);
        for (int first = batches.firstCommand(batch), count; first < end; first += count) {
            count = Math.max(1, Math.min(end - first, mostIndirect));
            long offset = (long) list.size() * SurfaceVariant.INSTANCE_BYTES + (long) first * COMMAND_BYTES;
            int[] words = batches.commandWords;
            int at = first * DrawBatches.COMMAND_WORDS;
            if (count > 1 && indexed) {
                vkCmdDrawIndexedIndirect(commands, buffer, offset, count, COMMAND_BYTES);
            } else if (count > 1) {
                vkCmdDrawIndirect(commands, buffer, offset, count, COMMAND_BYTES);
            } else if (indexed) {
                vkCmdDrawIndexed(commands, words[at], words[at + 1], words[at + 2], words[at + 3], words[at + 4]);
            } else {
                vkCmdDraw(commands, words[at], words[at + 1], words[at + 2], words[at + 3]);
            }
            calls++;
        }
    }
}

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
import dev.frontrow.memory.Tag;
import dev.frontrow.render.context.Feature;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpuscene.DrawState;
import dev.frontrow.render.gpuscene.GpuScene;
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
 * have settled where each mesh is. Passes then record one view's opaque or blended parts at a time.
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

    /** The instances, and then the commands. */
    private final PerFrameBuffer buffers;

    /** The most commands in one indirect call, or 0 where the GPU cannot take ours. */
    private final int mostIndirect;

    private final long[] vertexBuffer = new long[1];
    private final long[] noOffset = new long[1];
    private @Nullable IntUnaryOperator tints;
    private long buffer;
    private int calls;

    public Draws(RenderDevice device, World world, GpuScene scene, MeshRanges meshes, PipelineCache pipelines) {
        parts = world.parts();
        registry = world.assets();
        this.scene = scene;
        this.meshes = meshes;
        this.pipelines = pipelines;
        batches = new DrawBatches(meshes);
        states = scene::drawState;
        int usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
        buffers = new PerFrameBuffer(device, usage, Tag.dynamic("draws"), 32 << 10);
        boolean indirect = device.context().has(Feature.MULTI_DRAW_INDIRECT)
                && device.context().has(Feature.DRAW_INDIRECT_FIRST_INSTANCE);
        mostIndirect = indirect ? device.limits().indirectDraws() : 0;
    }

    /** Colours each part by its first texture, or by its mesh if it has none. Null turns that off. */
    public void setTint(@Nullable ToIntFunction<Asset> tint) {
        tints = tint == null ? null : part -> tint.applyAsInt(registry.asset(tintedAsset(part)));
    }

    /** Sorts what the views see, and takes the memory for drawing it. */
    public void collect(List<CameraView> views, int slot) {
        list.clear();
        for (int i = 0; i < views.size(); i++) {
            scene.update(views.get(i).visible());
            list.add(views.get(i), states, tints);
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
        record(commands, DrawList.opaqueRange(view));
    }

    public void recordBlended(VkCommandBuffer commands, int view) {
        record(commands, DrawList.blendedRange(view));
    }

    /** The parts of the last frame, over all its views. */
    public int parts() {
        return list.size();
    }

    /** The draw calls of the last frame. An indirect one counts once. */
    public int calls() {
        return calls;
    }

    public long triangles() {
        return batches.triangles;
    }

    private int tintedAsset(int part) {
        int texture = registry.texture(parts.material(part), 0);
        return texture != AssetRegistry.NONE ? texture : parts.mesh(part);
    }

    private void record(VkCommandBuffer commands, int range) {
        int first = batches.firstBatch(range);
        for (int batch = first; batch < batches.endBatch(range); batch++) {
            if (batch == first) {
                bindVertices(commands, 1, buffer);
            }
            int state = batches.state(batch);
            if (batch == first || state != batches.state(batch - 1)) {
                int cullMode = DrawState.isDoubleSided(state) ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT;
                pipelines.get(DrawState.pipeline(state)).bind(commands, cullMode, DrawState.isMirrored(state));
            }
            int mesh = batches.mesh(batch);
            bindVertices(commands, 0, meshes.buffer(mesh));
            if (meshes.indexBytes(mesh) > 0) {
                int type = meshes.indexBytes(mesh) == Short.BYTES ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
                vkCmdBindIndexBuffer(commands, meshes.buffer(mesh), 0, type);
            }
            if (batches.isDrawnTwice(batch)) {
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

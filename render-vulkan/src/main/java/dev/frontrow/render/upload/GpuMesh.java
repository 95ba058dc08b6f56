package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.BadInputException;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.pipeline.VertexLayout;
import dev.frontrow.scene.Mesh;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A mesh in a slice of its memory block's buffer, with a priority of its own: interleaved vertices, then indices. */
public final class GpuMesh extends GpuAsset {
    private static final int USAGE = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT;

    private final Mesh mesh;
    private final VertexLayout layout;
    private final int stride;
    private final int indexCount;
    private final int vertexBytes;
    private final GpuBuffer buffer;

    GpuMesh(Mesh mesh, Batch batch, Tag tag) {
        this.mesh = mesh;
        layout = VertexLayout.of(mesh);
        stride = layout.stride();
        indexCount = indexCountOf(mesh);
        long size = bytesOf(mesh);
        if (size > Integer.MAX_VALUE) {
            throw new BadInputException("The " + mesh + " takes " + size + " bytes; split it into parts under 2 GiB");
        }
        vertexBytes = mesh.vertexCount() * stride;
        // A draw names its first vertex by number, so the slice must start at a whole one.
        buffer = batch.createSlice(size, stride, USAGE, tag);
    }

    static long bytesOf(Mesh mesh) {
        return (long) mesh.vertexCount() * VertexLayout.of(mesh).stride()
                + (long) indexCountOf(mesh) * indexBytesOf(mesh);
    }

    @Override
    public GpuBuffer resource() {
        return buffer;
    }

    /** Notes where it is now. */
    void locate(MeshRanges ranges, int id) {
        int indexBytes = indexCount == 0 ? 0 : indexBytesOf(mesh);
        ranges.set(
                id,
                buffer.handle(),
                indexBytes,
                indexCount == 0 ? mesh.vertexCount() : indexCount,
                indexCount == 0 ? 0 : (int) ((buffer.offset() + vertexBytes) / indexBytes),
                (int) (buffer.offset() / stride),
                mesh.triangleCount());
    }

    @Override
    int bytes() {
        return (int) buffer.size();
    }

    @Override
    void fill(ByteBuffer content) {
        for (Mesh.Attribute attribute : Mesh.Attribute.values()) {
            FloatBuffer values = mesh.attribute(attribute);
            for (int at = layout.offset(attribute); values != null && values.hasRemaining(); at += stride) {
                for (int i = 0; i < attribute.components(); i++) {
                    content.putFloat(at + i * Float.BYTES, values.get());
                }
            }
        }
        IntBuffer indices = mesh.indices();
        content.position(vertexBytes);
        while (indices != null && indices.hasRemaining()) {
            if (indexBytesOf(mesh) == Short.BYTES) {
                content.putShort((short) indices.get());
            } else {
                content.putInt(indices.get());
            }
        }
    }

    @Override
    int cutAt(int limit) {
        return Math.min(limit, bytes());
    }

    @Override
    void beforeCopies(VkCommandBuffer commands, Barriers barriers) {}

    @Override
    void copy(VkCommandBuffer commands, long staging, int offset, int from, int to) {
        try (MemoryStack stack = stackPush()) {
            vkCmdCopyBuffer(
                    commands,
                    staging,
                    buffer.handle(),
                    VkBufferCopy.calloc(1, stack)
                            .srcOffset(offset)
                            .dstOffset(buffer.offset() + from)
                            .size(to - from));
        }
    }

    @Override
    void afterCopies(VkCommandBuffer commands, Barriers barriers, QueueTransfer handover) {
        barriers.buffer(
                commands,
                buffer.handle(),
                buffer.offset(),
                buffer.size(),
                ResourceState.COPY_TO,
                ResourceState.READ,
                handover);
    }

    @Override
    void allowMoves(Runnable moved) {
        buffer.allowMoves(handle -> moved.run());
    }

    private static int indexCountOf(Mesh mesh) {
        IntBuffer indices = mesh.indices();
        return indices == null ? 0 : indices.remaining();
    }

    private static int indexBytesOf(Mesh mesh) {
        return mesh.vertexCount() <= 0xFFFF ? Short.BYTES : Integer.BYTES;
    }
}

package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.BadInputException;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.scene.Mesh;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.joml.Vector3fc;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A mesh in a buffer of its own, so that it has a priority of its own: interleaved vertices, then indices. */
public final class GpuMesh extends GpuAsset {
    private static final int USAGE = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT;

    private final Mesh mesh;
    private final int format;
    private final Vector3fc center;
    private final int indexCount;
    private final boolean shortIndices;
    private final int vertexBytes;
    private final GpuBuffer buffer;

    GpuMesh(Mesh mesh, Batch batch, Tag tag) {
        this.mesh = mesh;
        format = VertexFormat.of(mesh);
        center = mesh.bounds().center();
        IntBuffer indices = mesh.indices();
        indexCount = indices == null ? 0 : indices.remaining();
        shortIndices = mesh.vertexCount() <= 0xFFFF;
        long vertices = (long) mesh.vertexCount() * VertexFormat.stride(format);
        long size = vertices + (long) indexCount * (shortIndices ? Short.BYTES : Integer.BYTES);
        if (size > Integer.MAX_VALUE) {
            throw new BadInputException("The " + mesh + " takes " + size + " bytes; split it into parts under 2 GiB");
        }
        vertexBytes = (int) vertices;
        try (MemoryStack stack = stackPush()) {
            buffer = batch.createBuffer(RenderDevice.bufferInfo(stack, size, USAGE), tag);
        }
    }

    @Override
    public GpuBuffer resource() {
        return buffer;
    }

    /** Its {@link VertexFormat}. */
    public int format() {
        return format;
    }

    /** The middle of its box. */
    public Vector3fc center() {
        return center;
    }

    public int triangleCount() {
        return mesh.triangleCount();
    }

    /** Binds the indices. The caller binds the vertices, which start the buffer. */
    public void bindIndices(VkCommandBuffer commands) {
        if (indexCount > 0) {
            vkCmdBindIndexBuffer(
                    commands, buffer.handle(), vertexBytes, shortIndices ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32);
        }
    }

    public void draw(VkCommandBuffer commands, int firstInstance, int instances) {
        if (indexCount > 0) {
            vkCmdDrawIndexed(commands, indexCount, instances, 0, 0, firstInstance);
        } else {
            vkCmdDraw(commands, mesh.vertexCount(), instances, 0, firstInstance);
        }
    }

    @Override
    int bytes() {
        return (int) buffer.size();
    }

    @Override
    void fill(ByteBuffer content) {
        int stride = VertexFormat.stride(format);
        for (Mesh.Attribute attribute : Mesh.Attribute.values()) {
            FloatBuffer values = mesh.attribute(attribute);
            for (int at = VertexFormat.offset(format, attribute);
                    values != null && values.hasRemaining();
                    at += stride) {
                for (int i = 0; i < attribute.components(); i++) {
                    content.putFloat(at + i * Float.BYTES, values.get());
                }
            }
        }
        IntBuffer indices = mesh.indices();
        content.position(vertexBytes);
        while (indices != null && indices.hasRemaining()) {
            if (shortIndices) {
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
                            .dstOffset(from)
                            .size(to - from));
        }
    }

    @Override
    void afterCopies(VkCommandBuffer commands, Barriers barriers, QueueTransfer handover) {
        barriers.buffer(commands, buffer.handle(), ResourceState.COPY_TO, ResourceState.READ, handover);
    }

    @Override
    void allowMoves() {
        // Each draw asks for the handle, so there is nothing to mend.
        buffer.allowMoves(handle -> {});
    }
}

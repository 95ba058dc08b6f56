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
import dev.frontrow.render.pipeline.DeformLayout;
import dev.frontrow.render.pipeline.VertexLayout;
import dev.frontrow.scene.Mesh;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkBufferDeviceAddressInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;

/** A mesh in a slice of its memory block's buffer, with a priority of its own: interleaved vertices, then indices,
 * then any joint weights and morph targets. */
public final class GpuMesh extends GpuAsset {
    private static final int USAGE = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT;

    private final Mesh mesh;
    private final VertexLayout layout;
    private final int stride;
    private final int indexCount;
    private final int vertexBytes;
    private final DeformLayout deformLayout;
    private final GpuBuffer buffer;
    private final VkDevice vk;
    private long deformAddress;

    GpuMesh(Mesh mesh, VkDevice vk, Batch batch, Tag tag) {
        this.vk = vk;
        deformLayout = DeformLayout.of(mesh);
        this.mesh = mesh;
        layout = VertexLayout.of(mesh);
        stride = layout.stride();
        indexCount = indexCountOf(mesh);
        long size = bytesOf(mesh, stride, deformLayout);
        if (size > Integer.MAX_VALUE) {
            throw new BadInputException("The " + mesh + " takes " + size + " bytes; split it into parts under 2 GiB");
        }
        vertexBytes = mesh.vertexCount() * stride;
        // A draw names its first vertex by number, so the slice must start at a whole one.
        buffer = batch.createSlice(
                size, stride, USAGE | (deformLayout.bytes() > 0 ? VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT : 0), tag);
    }

    static long bytesOf(Mesh mesh) {
        return bytesOf(mesh, VertexLayout.of(mesh).stride(), DeformLayout.of(mesh));
    }

    private static long bytesOf(Mesh mesh, int stride, DeformLayout deformLayout) {
        long indexBytes = ((long) indexCountOf(mesh) * indexBytesOf(mesh) + 3) & -4;
        return (long) mesh.vertexCount() * stride + indexBytes + deformLayout.bytes();
    }

    @Override
    public GpuBuffer resource() {
        return buffer;
    }

    public DeformLayout deformLayout() {
        return deformLayout;
    }

    /** The device address of its joint weights and morph targets. */
    public long deformAddress() {
        return deformAddress;
    }

    /** The size of its vertices, which stand first. */
    int vertexBytes() {
        return vertexBytes;
    }

    /** Appends its vertices, with the attributes that a source gives. */
    void writeVertices(Function<Mesh.Attribute, @Nullable FloatBuffer> source, ByteBuffer out) {
        layout.write(source, mesh.vertexCount(), out);
    }

    /** Notes where it is now. */
    void locate(MeshRanges ranges, int id) {
        if (deformLayout.bytes() > 0) {
            try (MemoryStack stack = stackPush()) {
                var info =
                        VkBufferDeviceAddressInfo.calloc(stack).sType$Default().buffer(buffer.handle());
                deformAddress = vkGetBufferDeviceAddress(vk, info) + buffer.offset() + bytes() - deformLayout.bytes();
            }
        }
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
        writeVertices(mesh::attribute, content);
        IntBuffer indices = mesh.indices();
        while (indices != null && indices.hasRemaining()) {
            if (indexBytesOf(mesh) == Short.BYTES) {
                content.putShort((short) indices.get());
            } else {
                content.putInt(indices.get());
            }
        }
        deformLayout.write(mesh, content.position(bytes() - (int) deformLayout.bytes()));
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

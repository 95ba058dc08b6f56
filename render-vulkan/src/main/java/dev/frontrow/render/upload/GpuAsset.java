package dev.frontrow.render.upload;

import dev.frontrow.memory.GpuResource;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.QueueTransfer;
import java.nio.ByteBuffer;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A mesh or a texture with its memory. Its content is one run of bytes, which may be copied in several pieces. */
public abstract sealed class GpuAsset permits GpuMesh, GpuTexture {
    GpuAsset() {}

    /** The buffer or the image. */
    public abstract GpuResource resource();

    /** The size of the content. */
    abstract int bytes();

    /** Writes the content at the end of a buffer, whose start it may use as it likes. This runs on a worker. */
    abstract void fill(ByteBuffer content);

    /** The last place up to {@code limit} at which a piece can end. */
    abstract int cutAt(int limit);

    /** Adds the barrier that comes before the first piece, if there is one. */
    abstract void beforeCopies(VkCommandBuffer commands, Barriers barriers);

    /** Records the copy of the content's bytes from {@code from} to {@code to}, which start at {@code offset}. */
    abstract void copy(VkCommandBuffer commands, long staging, int offset, int from, int to);

    /** Adds the barrier that comes after the last piece. */
    abstract void afterCopies(VkCommandBuffer commands, Barriers barriers, QueueTransfer handover);

    /** Lets the allocator move it, and runs {@code moved} after each move. */
    abstract void allowMoves(Runnable moved);

    /** Releases it, once the frames so far have finished. */
    void release() {
        resource().close();
    }
}

package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.system.MemoryUtil.nmemAlloc;
import static org.lwjgl.system.MemoryUtil.nmemFree;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.Tag;
import dev.frontrow.scene.Asset;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** One asset on its way. A worker writes to it only inside one of its two tasks, which the render thread then joins. */
final class Upload {
    final int id;
    final Asset asset;
    final Tag tag;

    /** Gives it memory, along with the others that were asked for in the same frame. */
    @Nullable
    FutureTask<?> placing;

    @Nullable
    FutureTask<ByteBuffer> decoding;

    @Nullable
    GpuAsset target;

    @Nullable
    RuntimeException failure;

    boolean urgent;
    /** It has failed, or lost its last user. */
    boolean abandoned;

    int stagedBytes;
    /** The last submit that carries a piece of it. */
    long submit;

    private long content = NULL;

    Upload(int id, Asset asset, Tag tag, boolean urgent) {
        this.id = id;
        this.asset = asset;
        this.tag = tag;
        this.urgent = urgent;
    }

    GpuAsset target() {
        return Objects.requireNonNull(target);
    }

    int bytes() {
        return target == null ? 0 : target.bytes();
    }

    /** Decodes into ordinary memory: decoders and mipmaps read back what they write, and staging memory is uncached. */
    ByteBuffer decode() {
        content = nmemAlloc(bytes());
        if (content == NULL) {
            throw new OutOfGpuMemoryException("Out of host memory: the " + asset + " needs " + bytes() + " bytes");
        }
        ByteBuffer buffer = memByteBuffer(content, bytes());
        target().fill(buffer);
        return buffer;
    }

    void freeContent() {
        nmemFree(content);
        content = NULL;
    }

    void discard() {
        freeContent();
        if (target != null) {
            target.release();
        }
    }
}

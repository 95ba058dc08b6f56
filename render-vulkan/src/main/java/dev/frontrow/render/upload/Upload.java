package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.system.MemoryUtil.nmemAlloc;
import static org.lwjgl.system.MemoryUtil.nmemFree;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.Tag;
import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Texture;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * One mesh, or one image of a texture, on its way to the GPU. A worker writes to it only inside one of its two tasks,
 * which the render thread then joins.
 */
public final class Upload {
    /** Hears how an upload ends, on the render thread, unless it has been abandoned. */
    public interface Owner {
        /** The next frame can draw with {@link #target()}, which is now the owner's to release. */
        void arrived(Upload upload);

        void failed(Upload upload, RuntimeException cause);
    }

    final Owner owner;

    /** Gives it memory, along with the others that were asked for together. */
    @Nullable
    FutureTask<?> placing;

    @Nullable
    FutureTask<ByteBuffer> decoding;

    @Nullable
    GpuAsset target;

    @Nullable
    RuntimeException failure;

    /** Whether the next frame waits for it. */
    boolean urgent;

    /** It has failed, or is no longer wanted. Workers read this to skip their work. */
    volatile boolean abandoned;

    AlphaUse alpha = AlphaUse.NONE;

    int stagedBytes;

    /** The last submit that carries a piece of it. */
    long submit;

    private final int id;
    private final Asset asset;
    private final Tag tag;
    private @Nullable MipChain chain;
    private int firstLevel;
    private boolean empty;
    private long content = NULL;

    /** A mesh, or a whole texture. */
    public Upload(int id, Asset asset, Tag tag, Owner owner) {
        this.id = id;
        this.asset = asset;
        this.tag = tag;
        this.owner = owner;
    }

    /** Leaves out a texture's levels before {@code first}. */
    public Upload levels(MipChain levels, int first) {
        chain = levels;
        firstLevel = first;
        return this;
    }

    /** Only creates the image. The owner fills it, on the graphics queue. */
    public Upload withoutContent() {
        empty = true;
        return this;
    }

    /** The asset's number in the registry. */
    public int id() {
        return id;
    }

    public Asset asset() {
        return asset;
    }

    public Tag tag() {
        return tag;
    }

    public int firstLevel() {
        return firstLevel;
    }

    public boolean hasContent() {
        return !empty;
    }

    public GpuAsset target() {
        return Objects.requireNonNull(target);
    }

    /** Stops it, and releases what it has taken once the GPU has done with that. The owner hears no more. */
    public void abandon() {
        abandoned = true;
    }

    /** Makes the next frame wait for it. */
    public void hurry() {
        urgent = true;
    }

    /** A texture's levels. It throws if the device cannot take the texture. */
    MipChain chain(TextureFormats formats) {
        if (chain == null) {
            chain = formats.chainOf((Texture) asset, alpha);
        }
        return chain;
    }

    /** The memory that decoding takes. */
    int decodedBytes() {
        return chain != null ? chain.decodedBytes(firstLevel) : target().bytes();
    }

    /** Decodes into ordinary memory: decoders and mipmaps read back what they write, and staging memory is uncached. */
    ByteBuffer decode() {
        if (abandoned) {
            return ByteBuffer.allocate(0);
        }
        content = nmemAlloc(decodedBytes());
        if (content == NULL) {
            throw new OutOfGpuMemoryException(
                    "Out of host memory: the " + asset + " needs " + decodedBytes() + " bytes");
        }
        ByteBuffer buffer = memByteBuffer(content, decodedBytes());
        target().fill(buffer);
        return buffer.slice(decodedBytes() - target().bytes(), target().bytes());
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

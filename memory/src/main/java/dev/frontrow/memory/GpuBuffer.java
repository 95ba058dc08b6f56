package dev.frontrow.memory;

import static org.lwjgl.system.MemoryUtil.memByteBuffer;

import dev.frontrow.memory.allocation.MemoryBinding;
import dev.frontrow.memory.allocation.ResourceAllocation;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;

/**
 * A {@code VkBuffer} with its memory, or a {@linkplain GpuAllocator#createSlice slice} of a shared one. A buffer is
 * <i>mapped</i>, so that the CPU can access it, if it was created with {@link Tag#upload}, {@link Tag#readback} or
 * {@link Tag#dynamic}.
 */
public final class GpuBuffer extends GpuResource {
    private final long size;

    GpuBuffer(GpuAllocator allocator, ResourceAllocation allocation, Tag tag, long size) {
        super(allocator, allocation, tag);
        this.size = size;
    }

    /**
     * The {@code VkBuffer}, which a slice shares with other slices. It changes only in a {@linkplain #allowMoves move}.
     * This method takes no lock.
     */
    public long handle() {
        return allocation.binding().handle();
    }

    /**
     * The byte offset at which a slice starts in {@link #handle}, or 0 for an ordinary buffer. It changes only in a
     * {@linkplain #allowMoves move}. The offsets passed to {@link #write} and {@link #read} are relative to it. This
     * method takes no lock.
     */
    public long offset() {
        return allocation.binding().bufferOffset();
    }

    /** The size in bytes that the buffer was created with. */
    public long size() {
        return size;
    }

    /**
     * Copies the remaining bytes of {@code source} into this buffer, starting {@code offset} bytes in.
     *
     * @throws IllegalStateException if the buffer is not mapped
     * @throws IndexOutOfBoundsException if they do not fit
     */
    public void write(long offset, ByteBuffer source) {
        synchronized (allocation) {
            window(offset, source.remaining()).put(source);
        }
    }

    /**
     * Fills the remaining bytes of {@code destination} from this buffer, starting {@code offset} bytes in.
     *
     * @throws IllegalStateException if the buffer is not mapped
     * @throws IndexOutOfBoundsException if the buffer ends first
     */
    public void read(long offset, ByteBuffer destination) {
        synchronized (allocation) {
            destination.put(window(offset, destination.remaining()));
        }
    }

    /**
     * Returns a direct view of a mapped buffer's memory, in native byte order. The memory is coherent, so there is no
     * need to flush or unmap it.
     *
     * <p>The view wraps a raw pointer, which Java 17 cannot invalidate: using it after {@link #close} can crash the
     * process. {@link #write} and {@link #read} are the safe alternative, and throw after a close.
     *
     * @throws IllegalStateException if the buffer is not mapped, or is 2 GiB or larger
     */
    public ByteBuffer map() {
        if (size > Integer.MAX_VALUE) {
            throw new IllegalStateException(this + " is too large for one ByteBuffer; use read and write");
        }
        synchronized (allocation) {
            return window(0, (int) size);
        }
    }

    /**
     * Lets {@link GpuAllocator#recordMoves} copy the buffer to another {@code VkBuffer}. Call it once the upload has
     * finished, or has been recorded for the queue that draws. After that, nothing may write to the buffer until
     * {@link #disallowMoves}.
     *
     * @param listener receives the new handle after every move. For a slice, read {@link #offset} again too. The old
     *     buffer stays valid until the GPU has finished the frame of the move and all earlier frames.
     * @throws IllegalStateException if the tag is not {@link Tag#movable()}
     */
    public void allowMoves(LongConsumer listener) {
        allowMovesIn(0, listener);
    }

    /**
     * Stops moves until the next {@link #allowMoves}, so that you can write to the buffer. This frame may already have
     * moved it, so read {@link #handle} and {@link #offset} after this call. Record the writes for the queue that
     * draws, after this frame's {@link GpuAllocator#recordMoves}. While moves are stopped, the buffer's whole block
     * stays in its heap.
     */
    public void disallowMoves() {
        stopMoves();
    }

    /** Callers hold the allocation, not the allocator, so that a large copy holds up no frame. */
    private ByteBuffer window(long offset, int length) {
        MemoryBinding binding = allocation.binding();
        if (!tag().hints.kind().isMapped()) {
            throw new IllegalStateException(
                    this + " is not mapped; create it with Tag.upload, Tag.readback or Tag.dynamic");
        }
        if (offset < 0 || offset > size - length) {
            throw new IndexOutOfBoundsException(length + " bytes at " + offset + " do not fit in " + this);
        }
        return memByteBuffer(binding.mappedAddress() + offset, length);
    }
}

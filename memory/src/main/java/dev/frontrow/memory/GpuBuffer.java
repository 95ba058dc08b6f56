package dev.frontrow.memory;

import static org.lwjgl.system.MemoryUtil.memByteBuffer;

import dev.frontrow.memory.allocation.MemoryBinding;
import dev.frontrow.memory.allocation.ResourceAllocation;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;

/**
 * A {@code VkBuffer} with its memory, or a {@linkplain GpuAllocator#createSlice slice} of one. A <i>mapped</i> buffer is
 * one with {@link Tag#upload}, {@link Tag#readback} or {@link Tag#dynamic}.
 */
public final class GpuBuffer extends GpuResource {
    private final long size;

    GpuBuffer(GpuAllocator allocator, ResourceAllocation allocation, Tag tag, long size) {
        super(allocator, allocation, tag);
        this.size = size;
    }

    /** The {@code VkBuffer}, which a slice shares with others. It changes only after {@link #allowMoves}. Lock-free. */
    public long handle() {
        return allocation.binding().handle();
    }

    /**
     * Where a slice starts in {@link #handle}; 0 for an ordinary buffer. It changes only after {@link #allowMoves}.
     * Lock-free. The offsets of {@link #write} and {@link #read} count from here.
     */
    public long offset() {
        return allocation.binding().bufferOffset();
    }

    /** The size that it was created with. */
    public long size() {
        return size;
    }

    /**
     * Copies the remaining bytes of {@code source} into a mapped buffer.
     *
     * @throws IndexOutOfBoundsException if they do not fit
     */
    public void write(long offset, ByteBuffer source) {
        synchronized (allocation) {
            window(offset, source.remaining()).put(source);
        }
    }

    /**
     * Fills the rest of {@code destination} from a mapped buffer.
     *
     * @throws IndexOutOfBoundsException if the buffer ends first
     */
    public void read(long offset, ByteBuffer destination) {
        synchronized (allocation) {
            destination.put(window(offset, destination.remaining()));
        }
    }

    /**
     * The memory of a mapped buffer itself, in native byte order. It is coherent,
     * and needs no flush or unmap.
     *
     * <p>This is a raw pointer, which Java 17 cannot revoke: touching it after {@link #close} can crash the process.
     * {@link #write} and {@link #read} check, and throw instead.
     *
     * @throws IllegalStateException for another kind of buffer, or one of 2 GiB or more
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
     * Lets {@link GpuAllocator#recordMoves} copy the buffer to another {@code VkBuffer}. Call it once the upload is
     * recorded on the queue that draws, or has finished; nothing may write the buffer until {@link #disallowMoves}.
     *
     * @param listener is given the new handle after every move. The owner of a slice then reads {@link #offset} again
     *     too. The old copy lasts until the frames that came before, and the one that moves it, have finished.
     * @throws IllegalStateException if the tag is not {@link Tag#movable()}
     */
    public void allowMoves(LongConsumer listener) {
        allowMovesIn(0, listener);
    }

    /**
     * Withdraws {@link #allowMoves} until it is called again, so that the buffer can be written. A move may have been
     * recorded already, so read {@link #handle} and {@link #offset} afterwards, and record the writes on the queue that draws, behind this
     * frame's {@link GpuAllocator#recordMoves}. Meanwhile its whole block stays where it is.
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

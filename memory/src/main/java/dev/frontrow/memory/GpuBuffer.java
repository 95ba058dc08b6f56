package dev.frontrow.memory;

import static org.lwjgl.system.MemoryUtil.memByteBuffer;

import java.nio.ByteBuffer;
import java.util.function.LongConsumer;

/** A {@code VkBuffer} with its memory. */
public final class GpuBuffer extends GpuResource {
    private final long size;

    GpuBuffer(GpuAllocator allocator, ResourceAllocation allocation, long size) {
        super(allocator, allocation);
        this.size = size;
    }

    /** The {@code VkBuffer}. It changes only after {@link #allowMoves}. */
    public long handle() {
        return allocation.binding().handle();
    }

    /** The size that it was created with. */
    public long size() {
        return size;
    }

    /**
     * Copies the remaining bytes of {@code source} into an {@link Tag#upload} or {@link Tag#readback} buffer.
     *
     * @throws IndexOutOfBoundsException if they do not fit
     */
    public void write(long offset, ByteBuffer source) {
        synchronized (allocation) {
            window(offset, source.remaining()).put(source);
        }
    }

    /**
     * Fills the rest of {@code destination} from an {@link Tag#upload} or {@link Tag#readback} buffer.
     *
     * @throws IndexOutOfBoundsException if the buffer ends first
     */
    public void read(long offset, ByteBuffer destination) {
        synchronized (allocation) {
            destination.put(window(offset, destination.remaining()));
        }
    }

    /**
     * The memory of an {@link Tag#upload} or {@link Tag#readback} buffer itself, in native byte order. It is coherent,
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
     * Lets {@link GpuAllocator#recordMoves} copy the buffer to a new {@code VkBuffer}. Call it once the upload is
     * recorded on the queue that draws, or has finished; nothing may write the buffer afterwards.
     *
     * @param listener is given the new handle. The old buffer lasts until the frames that came before, and the one
     *     that moves it, have finished.
     * @throws IllegalStateException if the tag is not {@link Tag#movable()}
     */
    public void allowMoves(LongConsumer listener) {
        allowMovesIn(0, listener);
    }

    /** Callers hold the allocation, not the allocator, so that a large copy holds up no frame. */
    private ByteBuffer window(long offset, int length) {
        MemoryBinding binding = allocation.binding();
        if (!tag().kind.isMapped()) {
            throw new IllegalStateException(this + " is not in host memory; create it with Tag.upload or Tag.readback");
        }
        if (offset < 0 || offset > size - length) {
            throw new IndexOutOfBoundsException(length + " bytes at " + offset + " do not fit in " + this);
        }
        return memByteBuffer(binding.block().range.mapped() + binding.start() + offset, length);
    }
}

package dev.frontrow.memory;

import dev.frontrow.memory.policy.PriorityLevels;
import java.util.function.LongConsumer;

/**
 * Something that a {@link GpuAllocator} gives a priority. Any thread may call any method. After {@link #close}, or after
 * the allocator has closed, whatever needs its handle or its memory throws {@link IllegalStateException}.
 */
public abstract sealed class GpuResource implements AutoCloseable permits AdoptedMemory, GpuBuffer, GpuImage {
    final GpuAllocator allocator;
    final ResourceAllocation allocation;

    GpuResource(GpuAllocator allocator, ResourceAllocation allocation) {
        this.allocator = allocator;
        this.allocation = allocation;
    }

    /** The tag that it was created with. */
    public final Tag tag() {
        return allocation.tag;
    }

    /** Where it is now, and at what priority. */
    public final Whereabouts whereabouts() {
        synchronized (allocator.lock) {
            MemoryBlock block = allocation.binding().block();
            return new Whereabouts(
                    block.range.memory(),
                    allocation.binding().offset(),
                    allocation.size(),
                    block.isVideo(),
                    PriorityLevels.priority(block.sentLevel()),
                    PriorityLevels.priority(block.level(allocator.frame())));
        }
    }

    /** Holds it at the top priority, seen or not, or lets it follow visibility again. */
    public final void setPinned(boolean pinned) {
        synchronized (allocator.lock) {
            allocation.checkAlive();
            allocation.setPinned(pinned || !tag().kind.followsVisibility());
        }
    }

    /**
     * Shifts the priority that it gets from being seen or expected. No bias pins it.
     *
     * @param bias from -1 to 1; 0 at first
     */
    public final void setBias(float bias) {
        if (!(bias >= -1 && bias <= 1)) {
            throw new IllegalArgumentException("A bias must be from -1 to 1, not " + bias);
        }
        synchronized (allocator.lock) {
            allocation.checkAlive();
            allocation.setBias(Math.round(bias * PriorityLevels.TOP));
        }
    }

    /**
     * Releases it. Frames up to the current one may go on using it: it is destroyed only when they have finished.
     * Harmless a second time.
     */
    @Override
    public final void close() {
        allocator.release(allocation);
    }

    @Override
    public final String toString() {
        return getClass().getSimpleName() + " '" + tag().name() + "'";
    }

    final void allowMovesIn(int layout, LongConsumer listener) {
        synchronized (allocator.lock) {
            allocation.allowMoves(layout, listener);
        }
    }
}

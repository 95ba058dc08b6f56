package dev.frontrow.memory;

import dev.frontrow.memory.allocation.MemoryBlock;
import dev.frontrow.memory.allocation.ResourceAllocation;
import dev.frontrow.memory.policy.PriorityLevels;
import java.util.function.LongConsumer;

/**
 * Something that a {@link GpuAllocator} gives a priority. Any thread may call any method. After {@link #close}, or after
 * the allocator has closed, whatever needs its handle or its memory throws {@link IllegalStateException}.
 */
public abstract sealed class GpuResource implements AutoCloseable permits AdoptedMemory, GpuBuffer, GpuImage {
    final GpuAllocator allocator;
    final ResourceAllocation allocation;
    private final Tag tag;

    GpuResource(GpuAllocator allocator, ResourceAllocation allocation, Tag tag) {
        this.allocator = allocator;
        this.allocation = allocation;
        this.tag = tag;
    }

    /** The tag that it was created with. */
    public final Tag tag() {
        return tag;
    }

    /** Where it is now, and at what priority. */
    public final Whereabouts whereabouts() {
        synchronized (allocator.state.lock()) {
            MemoryBlock block = allocation.binding().block();
            return new Whereabouts(
                    block.deviceMemory(),
                    allocation.binding().offset(),
                    allocation.size(),
                    block.isDeviceLocal(),
                    PriorityLevels.priority(block.sentLevel()),
                    PriorityLevels.priority(block.level(allocator.frame())));
        }
    }

    /** Holds it at the top priority, seen or not, or lets it follow visibility again. */
    public final void setPinned(boolean pinned) {
        synchronized (allocator.state.lock()) {
            allocation.checkAlive();
            allocation.setPinned(pinned || !tag().hints.kind().followsVisibility());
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
        synchronized (allocator.state.lock()) {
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
        allocator.state.resources().release(allocation, false);
    }

    @Override
    public final String toString() {
        return getClass().getSimpleName() + " '" + tag().name() + "'";
    }

    final void stopMoves() {
        synchronized (allocator.state.lock()) {
            allocation.checkAlive();
            allocation.setCanMove(false);
        }
    }

    final void allowMovesIn(int layout, LongConsumer listener) {
        synchronized (allocator.state.lock()) {
            allocation.allowMoves(layout, listener);
        }
    }
}

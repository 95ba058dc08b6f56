package dev.frontrow.memory;

import dev.frontrow.memory.allocation.MemoryBlock;
import dev.frontrow.memory.allocation.ResourceAllocation;
import dev.frontrow.memory.policy.PriorityLevels;
import java.util.function.LongConsumer;

/**
 * A buffer, an image or adopted memory whose priority a {@link GpuAllocator} manages. Any thread may call any method.
 * Once the resource or its allocator is closed, the methods that need its handle or its memory throw
 * {@link IllegalStateException}.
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

    /** Returns the resource's current block, heap and priority. */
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

    /**
     * Pins the resource, which holds it at the top priority whether or not it is seen, or unpins it. Only textures and
     * geometry can be unpinned: every other kind of resource is always pinned.
     */
    public final void setPinned(boolean pinned) {
        synchronized (allocator.state.lock()) {
            allocation.checkAlive();
            allocation.setPinned(pinned || !tag().hints.kind().followsVisibility());
        }
    }

    /**
     * Raises or lowers the resource's priority. The bias is added to the demand that later reports give it, such as
     * {@link GpuAllocator#seen} and {@link GpuAllocator#expect}. Even the largest bias leaves it below a pinned
     * resource.
     *
     * @param bias from -1 to 1; the default is 0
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
     * Releases the resource. The current frame and earlier ones may still use it, because it is destroyed only after
     * the GPU has finished them. A second call does nothing.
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

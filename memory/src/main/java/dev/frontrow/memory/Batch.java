package dev.frontrow.memory;

import dev.frontrow.memory.allocation.CreateInfoReader;
import dev.frontrow.memory.allocation.ResourceAllocation;
import dev.frontrow.memory.driver.ResourceSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Struct;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;

/**
 * A set of resources that get their memory together. When the allocator sees a whole game level at once, it can fill
 * each block completely with resources from one small area of the world. It cannot do that when they are created one at
 * a time.
 *
 * <p>The resources have no handles until {@link #commit}. Use a batch from one thread at a time.
 */
public final class Batch implements AutoCloseable {
    private final GpuAllocator allocator;
    private final List<ResourceAllocation> allocations = new ArrayList<>();
    private boolean ended;

    Batch(GpuAllocator allocator) {
        this.allocator = allocator;
    }

    /** Like {@link GpuAllocator#createImage}, but the image gets its memory at {@link #commit}. */
    public GpuImage createImage(VkImageCreateInfo info, Tag tag) {
        checkOpen();
        return new GpuImage(allocator, add(CreateInfoReader.image(info, tag.hints), info, tag), tag);
    }

    /** Like {@link GpuAllocator#createBuffer}, but the buffer gets its memory at {@link #commit}. */
    public GpuBuffer createBuffer(VkBufferCreateInfo info, Tag tag) {
        checkOpen();
        return new GpuBuffer(allocator, add(CreateInfoReader.buffer(info, tag.hints), info, tag), tag, info.size());
    }

    /** Like {@link GpuAllocator#createSlice}, but the slice gets its memory at {@link #commit}. */
    public GpuBuffer createSlice(long size, long alignment, int usage, Tag tag) {
        checkOpen();
        return new GpuBuffer(
                allocator, add(CreateInfoReader.slice(size, alignment, usage, tag.hints), null, tag), tag, size);
    }

    /**
     * Gives every resource its memory, and ends the batch. From then on the caller must close the resources.
     *
     * @throws dev.frontrow.OutOfGpuMemoryException if there is no room for one of them; all are then released
     */
    public void commit() {
        checkOpen();
        try {
            allocator.state.resources().place(allocations);
            allocations.clear();
        } finally {
            close();
        }
    }

    /** Releases the resources, unless they were committed. */
    @Override
    public void close() {
        ended = true;
        allocations.forEach(allocation -> allocator.state.resources().release(allocation, true));
        allocations.clear();
    }

    private ResourceAllocation add(ResourceSpec spec, @Nullable Struct<?> info, Tag tag) {
        ResourceAllocation allocation = allocator.state.resources().createUnplaced(spec, info, tag.hints);
        allocations.add(allocation);
        return allocation;
    }

    private void checkOpen() {
        if (ended) {
            throw new IllegalStateException("This batch has been committed or closed");
        }
    }
}

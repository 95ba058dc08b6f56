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
 * Resources that are placed together. Knowing all of a level at once, the allocator can give each block a compact patch
 * of the world and leave no room unused, which it cannot do one resource at a time.
 *
 * <p>The resources have no handles until {@link #commit}. A batch is for one thread at a time.
 */
public final class Batch implements AutoCloseable {
    private final GpuAllocator allocator;
    private final List<ResourceAllocation> allocations = new ArrayList<>();
    private boolean ended;

    Batch(GpuAllocator allocator) {
        this.allocator = allocator;
    }

    /** As {@link GpuAllocator#createImage}, but with no memory yet. */
    public GpuImage createImage(VkImageCreateInfo info, Tag tag) {
        checkOpen();
        return new GpuImage(allocator, add(CreateInfoReader.image(info, tag.hints), info, tag), tag);
    }

    /** As {@link GpuAllocator#createBuffer}, but with no memory yet. */
    public GpuBuffer createBuffer(VkBufferCreateInfo info, Tag tag) {
        checkOpen();
        return new GpuBuffer(allocator, add(CreateInfoReader.buffer(info, tag.hints), info, tag), tag, info.size());
    }

    /** As {@link GpuAllocator#createSlice}, but with no memory yet. */
    public GpuBuffer createSlice(long size, long alignment, int usage, Tag tag) {
        checkOpen();
        return new GpuBuffer(
                allocator, add(CreateInfoReader.slice(size, alignment, usage, tag.hints), null, tag), tag, size);
    }

    /**
     * Gives every resource its memory. They are then the caller's to close.
     *
     * @throws dev.frontrow.OutOfGpuMemoryException if one cannot be placed; all of them are then released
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

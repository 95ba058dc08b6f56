package dev.frontrow.memory;

import java.util.ArrayList;
import java.util.List;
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
        return new GpuImage(allocator, keep(allocator.create(CreateInfoReader.of(info, tag), info, tag, false)));
    }

    /** As {@link GpuAllocator#createBuffer}, but with no memory yet. */
    public GpuBuffer createBuffer(VkBufferCreateInfo info, Tag tag) {
        checkOpen();
        ResourceAllocation allocation = keep(allocator.create(CreateInfoReader.of(info, tag), info, tag, false));
        return new GpuBuffer(allocator, allocation, info.size());
    }

    /**
     * Gives every resource its memory. They are then the caller's to close.
     *
     * @throws dev.frontrow.OutOfGpuMemoryException if one cannot be placed; all of them are then released
     */
    public void commit() {
        checkOpen();
        try {
            allocator.place(allocations);
            allocations.clear();
        } finally {
            close();
        }
    }

    /** Releases the resources, unless they were committed. */
    @Override
    public void close() {
        ended = true;
        allocations.forEach(allocator::discard);
        allocations.clear();
    }

    private ResourceAllocation keep(ResourceAllocation allocation) {
        allocations.add(allocation);
        return allocation;
    }

    private void checkOpen() {
        if (ended) {
            throw new IllegalStateException("This batch has been committed or closed");
        }
    }
}

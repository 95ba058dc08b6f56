package dev.frontrow.memory.allocation;

import dev.frontrow.DeviceException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.ResourceFactory;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.policy.Block;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Struct;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** Creates, places and releases resources, for any thread. It takes the allocator's lock itself. */
public final class ResourceCreator {
    private final Object lock;
    private final AllocatorConfig config;
    private final BlockStore store;
    private final BlockSelector selector;
    private final ResourceFactory factory;
    /** The resources of batches that are not yet committed. */
    private final Set<ResourceAllocation> unplaced = new HashSet<>();

    /** The threads that are finding resources memory without the lock. */
    private int placements;

    private volatile boolean closed;

    ResourceCreator(
            Object lock, AllocatorConfig config, BlockStore store, BudgetTracker budget, ResourceFactory factory) {
        this.lock = lock;
        this.config = config;
        this.store = store;
        this.factory = factory;
        selector = new BlockSelector(lock, config, store, budget);
    }

    /** Creates a resource with its memory. A slice has no create info. */
    public ResourceAllocation create(ResourceSpec spec, @Nullable Struct<?> createInfo, AllocationHints hints) {
        ResourceAllocation allocation;
        synchronized (lock) {
            allocation = createObject(spec, createInfo, hints);
            try {
                if (selector.joinNearby(allocation)) {
                    return allocation;
                }
            } catch (RuntimeException | Error e) {
                store.dropUnbound(allocation);
                throw e;
            }
            placements++;
        }
        try {
            selector.placeInNewBlock(allocation);
            return allocation;
        } finally {
            synchronized (lock) {
                store.dropUnbound(allocation);
                endPlacement();
            }
        }
    }

    /** Creates a resource that gets its memory from a later {@link #place}. */
    public ResourceAllocation createUnplaced(ResourceSpec spec, @Nullable Struct<?> createInfo, AllocationHints hints) {
        synchronized (lock) {
            ResourceAllocation allocation = createObject(spec, createInfo, hints);
            unplaced.add(allocation);
            return allocation;
        }
    }

    /** Places a batch, a block at a time. */
    public void place(List<ResourceAllocation> batch) {
        checkOpen();
        for (List<ResourceAllocation> group : selector.divide(batch)) {
            placeGroup(group);
        }
    }

    /** Takes over the priority of a {@code VkDeviceMemory} that is not ours. */
    public ResourceAllocation adopt(long deviceMemory, long bytes, AllocationHints hints) {
        var allocation = new ResourceAllocation(hints, null, bytes, 1, 0, true);
        synchronized (lock) {
            checkOpen();
            allocation.expect(hints.chance(), store.frame);
            store.adopt(allocation, deviceMemory);
        }
        return allocation;
    }

    /**
     * Releases a resource, unless that has been done.
     *
     * @param atOnce whether the GPU was never given it, so that it need not wait for a frame
     */
    public void release(ResourceAllocation allocation, boolean atOnce) {
        synchronized (lock) {
            if (!allocation.released) {
                if (!unplaced.isEmpty()) {
                    unplaced.remove(allocation);
                }
                store.release(allocation, atOnce);
            }
        }
    }

    void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The allocator has been closed");
        }
    }

    /** Turns new calls away, and waits for those that are in the driver. Returns false if it was closed already. */
    boolean close() {
        synchronized (lock) {
            if (closed) {
                return false;
            }
            closed = true;
            boolean interrupted = false;
            while (placements > 0) {
                try {
                    lock.wait();
                } catch (InterruptedException e) {
                    // Giving up would destroy VMA under a thread that is using it.
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            return true;
        }
    }

    /** Every resource that has not been released. */
    List<ResourceAllocation> alive() {
        var alive = new ArrayList<>(unplaced);
        for (Block block : store.registry.blocks()) {
            block.members().forEach(member -> alive.add((ResourceAllocation) member));
        }
        return alive;
    }

    private void placeGroup(List<ResourceAllocation> group) {
        List<ResourceAllocation> alive;
        synchronized (lock) {
            checkOpen();
            alive = group.stream().filter(allocation -> !allocation.released).toList();
            alive.forEach(allocation -> allocation.placing = true);
            placements++;
        }
        try {
            selector.place(alive);
        } finally {
            synchronized (lock) {
                for (ResourceAllocation allocation : alive) {
                    allocation.placing = false;
                    if (allocation.released || allocation.binding != null) {
                        store.dropUnbound(allocation);
                        unplaced.remove(allocation);
                    }
                }
                endPlacement();
            }
        }
    }

    private void endPlacement() {
        placements--;
        if (closed) {
            lock.notifyAll();
        }
    }

    private ResourceAllocation createObject(ResourceSpec spec, @Nullable Struct<?> createInfo, AllocationHints hints) {
        checkOpen();
        ResourceAllocation allocation;
        if (spec instanceof ResourceSpec.Slice slice) {
            checkSupported(ResourceSpec.Buffer.plain(slice.size(), slice.usage()), hints.name());
            int memoryTypes = factory.sliceRequirements(slice.usage()).memoryTypes();
            allocation = new ResourceAllocation(hints, spec, slice.size(), slice.alignment(), memoryTypes, false);
        } else {
            if (spec instanceof ResourceSpec.Image image) {
                factory.checkSupported(image, hints.name());
            } else {
                checkSupported((ResourceSpec.Buffer) spec, hints.name());
            }
            // A movable resource is made from its spec alone, exactly as each move will make it again.
            long handle = factory.create(spec, hints.movable() ? null : createInfo, hints.name());
            VkMemoryRequirements needs = factory.requirements();
            long alignment = Math.max(needs.alignment(), hints.alignment());
            allocation = new ResourceAllocation(
                    hints, spec, needs.size(), alignment, needs.memoryTypeBits(), factory.requiresOwnMemory());
            allocation.unbound = handle;
        }
        allocation.expect(hints.chance(), store.frame);
        return allocation;
    }

    private void checkSupported(ResourceSpec.Buffer buffer, String name) {
        if (buffer.needsDeviceAddress() && !config.deviceAddress()) {
            throw new IllegalArgumentException(
                    "'" + name + "' uses a device address, which needs MemoryFeatures.deviceAddress");
        }
        if (buffer.size() > store.types.largestHeapSize()) {
            throw new OutOfGpuMemoryException("Out of GPU memory: '" + name + "' (" + ByteSizes.format(buffer.size())
                    + ") is larger than any heap of this device");
        }
        if (buffer.size() > config.gpu().maxBufferSize()) {
            throw new DeviceException("'" + name + "' (" + ByteSizes.format(buffer.size())
                    + ") is larger than this device's maxBufferSize of "
                    + ByteSizes.format(config.gpu().maxBufferSize()));
        }
    }
}

package dev.frontrow.memory;

import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.policy.BatchPartitioner;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.joml.Vector3fc;
import org.lwjgl.system.Struct;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkImageCreateInfo;

/**
 * Creates buffers and images whose memory priority follows what the player sees. It works on any {@code VkDevice} from
 * Vulkan 1.1.
 *
 * <p>A priority belongs to a whole {@code VkDeviceMemory}, so the allocator keeps small blocks and puts resources that
 * are seen together in the same one. A {@link Tag} tells it what it needs for that. A frame goes like this:
 *
 * <pre>{@code
 * allocator.viewpoint(eye, forward, range);   // optional: predicts from the places in the tags
 * allocator.seen(rock, screenCoverage);       // for each resource that culling kept
 * allocator.recordMoves(commands);            // optional: lets movable resources move
 * // record the draws
 * allocator.endFrame(lastFinishedFrame);      // priorities, budget, deferred destruction
 * // submit
 * }</pre>
 *
 * <p><b>Ownership.</b> The device stays the engine's, and must outlive the allocator. A resource is its creator's to
 * close, which is safe while frames that use it are in flight. Closing the allocator releases whatever is left, and logs
 * its names.
 *
 * <p><b>Threads.</b> Any thread may create and close resources at any time. The calls of a frame, above, are for one
 * thread at a time; a {@link #seen} or {@link #expect} from another is harmless, but may go unnoticed. Listeners run on
 * the frame's thread, with no lock held. After {@link #close}, the methods throw {@link IllegalStateException}.
 */
public final class GpuAllocator implements AutoCloseable {
    final Object lock = new Object();

    private final AllocatorState state;
    private final BlockStore store;
    private final List<Consumer<PressureEvent>> pressureListeners = new CopyOnWriteArrayList<>();

    private volatile boolean closed;

    private GpuAllocator(AllocatorState state) {
        this.state = state;
        this.store = state.store;
    }

    /**
     * Creates an allocator.
     *
     * @param features what the device was created with; {@code PriorityDevice} gives this
     * @param settings read for {@code memory.mode}, {@code memory.budget} and {@code debug.labels}
     */
    public static GpuAllocator create(VkDevice device, MemoryFeatures features, Settings settings) {
        return new GpuAllocator(new AllocatorState(device, features, settings));
    }

    /** The mode in use; never {@code AUTO}. */
    public MemoryMode mode() {
        return state.mode;
    }

    /**
     * Creates an image next to its neighbours. For many at once, a {@link #batch} does better.
     *
     * @throws dev.frontrow.OutOfGpuMemoryException if no memory is left, on the device or the host; the allocator
     *     stays usable
     */
    public GpuImage createImage(VkImageCreateInfo info, Tag tag) {
        return new GpuImage(this, create(CreateInfoReader.of(info, tag), info, tag, true));
    }

    /** Creates a buffer, as {@link #createImage} does an image. */
    public GpuBuffer createBuffer(VkBufferCreateInfo info, Tag tag) {
        return new GpuBuffer(this, create(CreateInfoReader.of(info, tag), info, tag, true), info.size());
    }

    /** Starts a set of resources that are placed together. */
    public Batch batch() {
        checkOpen();
        return new Batch(this);
    }

    /**
     * Takes over the priority of device-local memory that the engine allocated itself, such as a dedicated allocation
     * of its own {@code VmaAllocator}. This has an effect in the pageable mode only.
     *
     * @param deviceMemory a {@code VkDeviceMemory}, which the engine must not free until the result is closed
     */
    public AdoptedMemory adopt(long deviceMemory, long bytes, Tag tag) {
        if (deviceMemory == 0 || bytes <= 0 || tag.movable || tag.kind.isMapped()) {
            throw new IllegalArgumentException("'" + tag.name()
                    + "' needs a VkDeviceMemory, a size, and a tag that is neither movable nor mapped");
        }
        var allocation = new ResourceAllocation(tag, null, bytes, 1, 0, true);
        synchronized (lock) {
            checkOpen();
            allocation.expect(tag.chance, store.frame);
            store.adopt(allocation, deviceMemory);
        }
        return new AdoptedMemory(this, allocation);
    }

    /**
     * Reports that this frame draws with a resource. The largest coverage of a frame counts, so several cameras
     * combine. A released resource is ignored, because a loader thread may have just closed it.
     *
     * @param coverage roughly the share of the picture that it covers, from 0; more than 1 counts as 1
     * @throws IllegalArgumentException for NaN, or for another allocator's resource
     */
    public void seen(GpuResource resource, float coverage) {
        own(resource).see(Tag.checkShare("Coverage", coverage), store.frame);
    }

    /**
     * Reports that a resource may be seen soon, for an engine with its own prediction. The effect fades by 1/32 every
     * 16 frames, so there is no need to repeat it in every frame.
     *
     * @param chance from 0, which does nothing, to 1
     */
    public void expect(GpuResource resource, float chance) {
        own(resource).expect(Tag.checkShare("A chance", chance), store.frame);
    }

    /**
     * Reports where a camera is, so that resources whose {@linkplain Tag#at place} may come into view after a turn or a
     * second of travel are raised in time. With several cameras, call it for each, in the same order every frame.
     *
     * @param range how far away the camera can see something
     */
    public void viewpoint(Vector3fc eye, Vector3fc forward, float range) {
        checkView(eye.isFinite() && forward.isFinite(), range);
        synchronized (lock) {
            checkOpen();
            state.viewpoints.follow(eye, forward, range, state.registry.blocks(), store.frame);
        }
    }

    /** Says that a camera is about to jump to {@code place}. It holds for 300 frames, or until the next call. */
    public void announce(Vector3fc place, float range) {
        checkView(place.isFinite(), range);
        synchronized (lock) {
            checkOpen();
            state.viewpoints.announce(place, range);
        }
    }

    /**
     * Records this frame's share of copies between blocks, and tells the owners their new handles. Call it once a
     * frame, before recording anything that uses a movable resource. Without it nothing ever moves, and the managed
     * mode cannot keep to a budget that falls.
     *
     * @param commands recording, outside a render pass. It must be submitted in this frame, on the queue that draws.
     */
    public void recordMoves(VkCommandBuffer commands) {
        Objects.requireNonNull(commands, "commands");
        try {
            synchronized (lock) {
                checkOpen();
                state.mover.record(commands);
            }
        } finally {
            state.mover.tellOwners();
        }
    }

    /** The number of the frame that is being built: 0 at first, and one more after each {@link #endFrame}. */
    public long frame() {
        return store.frame;
    }

    /**
     * Ends the {@linkplain #frame() current frame}: sends changed priorities, polls the budget, and destroys what has
     * been released. It never waits, and allocates nothing. Keep calling it while the window is minimised.
     *
     * @param lastFinishedFrame the latest frame that the GPU has finished, along with all before it, or -1. Pass the
     *     current frame if nothing is in flight or about to be submitted.
     */
    public void endFrame(long lastFinishedFrame) {
        PressureEvent change;
        synchronized (lock) {
            checkOpen();
            if (lastFinishedFrame > store.frame) {
                throw new IllegalArgumentException(
                        "Frame " + lastFinishedFrame + " cannot have finished: this is frame " + store.frame);
            }
            change = state.endFrame(lastFinishedFrame);
        }
        if (change != null) {
            for (Consumer<PressureEvent> listener : pressureListeners) {
                listener.accept(change);
            }
        }
    }

    /** Adds a listener that {@link #endFrame} calls whenever the {@link Pressure} changes. */
    public void onPressure(Consumer<PressureEvent> listener) {
        checkOpen();
        pressureListeners.add(Objects.requireNonNull(listener, "listener"));
    }

    /** Replaces the cap that {@code memory.budget} set. */
    public void setBudget(MemoryBudget cap) {
        Objects.requireNonNull(cap, "cap");
        synchronized (lock) {
            checkOpen();
            state.budget.setCap(cap);
        }
    }

    /**
     * Limits the bytes that {@link #recordMoves} copies in one frame. One resource always goes, however large.
     *
     * @param bytes or 0 for the default: 1/40 of the budget, from 2 to 16 MiB, and at least 1/80 while over budget
     */
    public void setMoveLimit(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("A move limit cannot be negative: " + bytes);
        }
        synchronized (lock) {
            checkOpen();
            state.mover.limit = bytes;
        }
    }

    /** Takes stock. It visits every block, so it suits an overlay better than every frame. */
    public MemoryStatistics statistics() {
        synchronized (lock) {
            checkOpen();
            return state.statistics();
        }
    }

    /** The statistics, and every block with its resources, as JSON. */
    public String dumpJson() {
        synchronized (lock) {
            return MemoryDump.json(statistics(), state.registry.blocks(), store.frame);
        }
    }

    /** A picture of the blocks by priority, as SVG. */
    public String dumpSvg() {
        synchronized (lock) {
            checkOpen();
            return SvgDump.svg(state.registry.blocks(), store.frame);
        }
    }

    /**
     * Waits for the device to be idle, so no other thread may be using a queue, and releases everything. It works after
     * the device is lost, and is harmless a second time.
     */
    @Override
    public void close() {
        synchronized (lock) {
            if (!closed) {
                closed = true;
                state.close();
            }
        }
    }

    ResourceAllocation create(ResourceSpec spec, Struct<?> createInfo, Tag tag, boolean placeNow) {
        synchronized (lock) {
            checkOpen();
            ResourceAllocation allocation = state.create(spec, createInfo, tag);
            if (!placeNow) {
                state.unplaced.add(allocation);
                return allocation;
            }
            try {
                state.selector.place(allocation);
            } finally {
                store.dropUnbound(allocation);
            }
            return allocation;
        }
    }

    /** Takes the lock for one block at a time, so that a large batch does not hold up frames. */
    void place(List<ResourceAllocation> batch) {
        long blockSize;
        boolean withGroups;
        synchronized (lock) {
            checkOpen();
            blockSize = state.registry.blockSize(BatchPartitioner.bytes(batch));
            withGroups = !state.registry.isCrowded();
        }
        for (List<ResourceAllocation> group : state.selector.divide(batch, blockSize, withGroups)) {
            synchronized (lock) {
                checkOpen();
                state.selector.place(group.stream().filter(a -> !a.released).toList());
                group.forEach(state.unplaced::remove);
            }
        }
    }

    void release(ResourceAllocation allocation) {
        end(allocation, false);
    }

    /** Releases a resource that the GPU was never given. */
    void discard(ResourceAllocation allocation) {
        end(allocation, true);
    }

    private void end(ResourceAllocation allocation, boolean atOnce) {
        synchronized (lock) {
            if (!allocation.released) {
                if (!state.unplaced.isEmpty()) {
                    state.unplaced.remove(allocation);
                }
                store.release(allocation, atOnce);
            }
        }
    }

    private ResourceAllocation own(GpuResource resource) {
        checkOpen();
        if (resource.allocator != this) {
            throw new IllegalArgumentException(resource + " belongs to another allocator");
        }
        return resource.allocation;
    }

    private static void checkView(boolean finite, float range) {
        if (!finite || !(range > 0 && Float.isFinite(range))) {
            throw new IllegalArgumentException("A view needs finite vectors and a finite range above 0");
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The allocator has been closed");
        }
    }
}

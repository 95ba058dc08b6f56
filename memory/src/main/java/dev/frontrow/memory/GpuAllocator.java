package dev.frontrow.memory;

import dev.frontrow.memory.allocation.AllocatorConfig;
import dev.frontrow.memory.allocation.AllocatorState;
import dev.frontrow.memory.allocation.CreateInfoReader;
import dev.frontrow.memory.allocation.PressureMonitor;
import dev.frontrow.memory.allocation.ResourceAllocation;
import dev.frontrow.memory.driver.GpuProperties;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.dump.BlockStatistics;
import dev.frontrow.memory.dump.BlockStatistics.Band;
import dev.frontrow.memory.dump.MemoryDump;
import dev.frontrow.memory.dump.SvgDump;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.joml.Vector3fc;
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
 * <p><b>Threads.</b> Any thread may create and close resources at any time, and a frame does not wait while the driver
 * allocates for another thread. The calls of a frame, above, are for one thread at a time; a {@link #seen}, {@link
 * #hidden} or {@link #expect} from another is harmless, but may go unnoticed. Listeners run on the frame's thread, with no
 * lock held. After {@link #close}, the methods throw {@link IllegalStateException}.
 */
public final class GpuAllocator implements AutoCloseable {
    private static final Pressure[] GRADES = {Pressure.NONE, Pressure.HIGH, Pressure.CRITICAL};

    final AllocatorState state;

    private final List<Consumer<PressureEvent>> pressureListeners = new CopyOnWriteArrayList<>();

    private GpuAllocator(AllocatorState state) {
        this.state = state;
    }

    /**
     * Creates an allocator.
     *
     * @param features what the device was created with; {@code PriorityDevice} gives this
     * @param settings read for {@code memory.mode}, {@code memory.budget} and {@code debug.labels}
     */
    public static GpuAllocator create(VkDevice device, MemoryFeatures features, Settings settings) {
        GpuProperties gpu = GpuProperties.of(device);
        if (features.pageable() && device.getCapabilities().vkSetDeviceMemoryPriorityEXT == 0) {
            throw new IllegalArgumentException(
                    "The features say pageable, but the device was created without VK_EXT_pageable_device_local_memory");
        }
        MemoryMode mode = features.modeFor(settings.memoryMode(), gpu.isDiscrete());
        if (settings.memoryMode() == MemoryMode.PAGEABLE && mode != MemoryMode.PAGEABLE) {
            System.getLogger("dev.frontrow.memory")
                    .log(
                            System.Logger.Level.WARNING,
                            "memory.mode is pageable, which this device lacks; using the best mode it has");
        }
        var config = new AllocatorConfig(
                gpu, mode, features.priority(), features.budget(), features.deviceAddress(), settings);
        return new GpuAllocator(new AllocatorState(device, config));
    }

    /** The mode in use; never {@code AUTO}. */
    public MemoryMode mode() {
        return state.mode();
    }

    /**
     * Creates an image next to its neighbours. For many at once, a {@link #batch} does better.
     *
     * @throws dev.frontrow.OutOfGpuMemoryException if neither video memory nor the budget of host memory has room; the
     *     allocator stays usable
     */
    public GpuImage createImage(VkImageCreateInfo info, Tag tag) {
        return new GpuImage(
                this, state.resources().create(CreateInfoReader.image(info, tag.hints), info, tag.hints), tag);
    }

    /** Creates a buffer, as {@link #createImage} does an image. */
    public GpuBuffer createBuffer(VkBufferCreateInfo info, Tag tag) {
        ResourceSpec spec = CreateInfoReader.buffer(info, tag.hints);
        return new GpuBuffer(this, state.resources().create(spec, info, tag.hints), tag, info.size());
    }

    /**
     * Creates a slice: a range of a {@code VkBuffer} that covers a whole memory block. Slices with the same usage and
     * the same kind of tag share that buffer, so that one bind and one indirect draw serve many meshes. Each still has its
     * own demand, and moves if it is allowed to. Use {@link GpuBuffer#handle} with {@link GpuBuffer#offset}.
     *
     * <p>The buffer has exclusive sharing. Limit each barrier and ownership transfer to the slice's own range, because
     * other slices may be in use on other queues.
     *
     * @param alignment what the offset must be a multiple of, after moves too. It need not be a power of two, so it can
     *     be a vertex stride. To bind a descriptor at the offset, include the device's minimum offset alignment.
     * @param usage the {@code VkBufferUsageFlags}
     * @param tag any but {@link Tag#renderTarget}
     */
    public GpuBuffer createSlice(long size, long alignment, int usage, Tag tag) {
        ResourceSpec spec = CreateInfoReader.slice(size, alignment, usage, tag.hints);
        return new GpuBuffer(this, state.resources().create(spec, null, tag.hints), tag, size);
    }

    /** Starts a set of resources that are placed together. */
    public Batch batch() {
        state.checkOpen();
        return new Batch(this);
    }

    /**
     * Takes over the priority of device-local memory that the engine allocated itself, such as a dedicated allocation
     * of its own {@code VmaAllocator}. This has an effect in the pageable mode only.
     *
     * @param deviceMemory a {@code VkDeviceMemory}, which the engine must not free until the result is closed
     */
    public AdoptedMemory adopt(long deviceMemory, long bytes, Tag tag) {
        if (deviceMemory == 0
                || bytes <= 0
                || tag.hints.movable()
                || tag.hints.kind().isMapped()) {
            throw new IllegalArgumentException("'" + tag.name()
                    + "' needs a VkDeviceMemory, a size, and a tag that is neither movable nor mapped");
        }
        return new AdoptedMemory(this, state.resources().adopt(deviceMemory, bytes, tag.hints), tag);
    }

    /**
     * Reports that this frame draws with a resource. The largest coverage of a frame counts, so several cameras
     * combine. A released resource is ignored, because a loader thread may have just closed it.
     *
     * @param coverage roughly the share of the picture that it covers, from 0; more than 1 counts as 1
     * @throws IllegalArgumentException for NaN, or for another allocator's resource
     */
    public void seen(GpuResource resource, float coverage) {
        own(resource).see(Tag.checkShare("Coverage", coverage), frame());
    }

    /**
     * Reports that this frame draws with a resource that does not show: it is occluded, or only casts a shadow. It ranks
     * below all that is {@link #seen}, and at or above all that is {@linkplain #expect expected}. It cools as a seen one
     * does, and does not count towards {@link Pressure#CRITICAL}. If another camera sees it, that counts instead.
     */
    public void hidden(GpuResource resource) {
        own(resource).hide(frame());
    }

    /**
     * Reports that a resource may be seen soon, for an engine with its own prediction. The effect fades by 1/32 every
     * 16 frames, so there is no need to repeat it in every frame.
     *
     * @param chance from 0, which does nothing, to 1
     */
    public void expect(GpuResource resource, float chance) {
        own(resource).expect(Tag.checkShare("A chance", chance), frame());
    }

    /**
     * Reports where a camera is, so that resources whose {@linkplain Tag#at place} may come into view after a turn or a
     * second of travel are raised in time. With several cameras, call it for each, in the same order every frame.
     *
     * @param range how far away the camera can see something
     */
    public void viewpoint(Vector3fc eye, Vector3fc forward, float range) {
        checkView(eye.isFinite() && forward.isFinite(), range);
        state.viewpoint(eye, forward, range);
    }

    /** Says that a camera is about to jump to {@code place}. It holds for 300 frames, or until the next call. */
    public void announce(Vector3fc place, float range) {
        checkView(place.isFinite(), range);
        state.announce(place, range);
    }

    /**
     * Records this frame's share of copies between blocks, and tells the owners their new handles. Call it once a
     * frame, before recording anything that uses a movable resource. Without it nothing ever moves, and the managed
     * mode cannot keep to a budget that falls.
     *
     * @param commands recording, outside a render pass. Submit it in this frame, on the queue that draws, or else call
     *     {@link #cancelMoves}: it holds the only copy of what has moved.
     */
    public void recordMoves(VkCommandBuffer commands) {
        state.recordMoves(Objects.requireNonNull(commands, "commands"));
    }

    /**
     * Takes back this frame's {@link #recordMoves}, for an engine that drops the command buffer, as after a failed
     * acquire. Each moved resource returns to its old handle and content, and its listener is called with that handle. The
     * frame may then be recorded again, or ended.
     *
     * @throws IllegalStateException unless it comes between {@code recordMoves} and {@link #endFrame}. An engine that
     *     may drop a frame as late as its submit calls {@code endFrame} after the submit.
     */
    public void cancelMoves() {
        state.cancelMoves();
    }

    /** The number of the frame that is being built: 0 at first, and one more after each {@link #endFrame}. */
    public long frame() {
        return state.frame();
    }

    /**
     * Ends the {@linkplain #frame() current frame}: sends changed priorities, polls the budget, and destroys what has
     * been released. It never waits, and allocates nothing. Keep calling it while the window is minimised.
     *
     * @param lastFinishedFrame the latest frame that the GPU has finished, along with all before it, or -1. Pass the
     *     current frame if nothing is in flight or about to be submitted.
     */
    public void endFrame(long lastFinishedFrame) {
        PressureMonitor.Change change = state.endFrame(lastFinishedFrame);
        if (change != null) {
            var event = new PressureEvent(
                    GRADES[change.grade()], change.budget(), change.wantedBytes(), change.neededBytes());
            pressureListeners.forEach(listener -> listener.accept(event));
        }
    }

    /**
     * Destroys every closed resource now, without waiting for {@link #endFrame}. Call it after a wait of your own: between
     * uploads before the first frame, or in a resize, between closing the old render targets and creating the new. All
     * submitted work must have finished, and no command buffer that is still to be submitted may use a closed resource or
     * hold the moves of a frame that has ended.
     */
    public void freeClosedResources() {
        state.freeRetired();
    }

    /**
     * Clears video memory for something that the allocator does not own, such as a swapchain that the driver has refused.
     * The coldest blocks are evicted until that many bytes are free, and the room is kept for 300 frames after the last
     * call. Calling it again renews the request and does not add to it.
     *
     * <p>Eviction is done by moves, so keep calling {@link #recordMoves}, submitting, and calling {@link #endFrame}, even
     * with nothing to draw. In the modes that never move, it only frees empty blocks.
     *
     * @param bytes or 0 to give the room back, once the owner has its memory
     */
    public void makeRoom(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("The room to make cannot be negative: " + bytes);
        }
        state.makeRoom(bytes);
    }

    /**
     * The bytes that {@link #usedBytes} is compared with for {@link #pressure}: the budget of video memory, and on an
     * integrated GPU that of host memory too. These three and {@link #heldBytes} are cheap, and allocate nothing.
     */
    public long budget() {
        return state.room();
    }

    /** The bytes of the live resources that want video memory, wherever they are now. Staging is not among them. */
    public long usedBytes() {
        return state.wantedBytes();
    }

    /** The bytes of the blocks that hold the {@link #usedBytes}, with their gaps and with what waits to be freed. */
    public long heldBytes() {
        return state.heldBytes();
    }

    /** How short video memory was at the last {@link #endFrame}. */
    public Pressure pressure() {
        return GRADES[state.pressureGrade()];
    }

    /** Adds a listener that {@link #endFrame} calls whenever the {@link Pressure} changes. */
    public void onPressure(Consumer<PressureEvent> listener) {
        state.checkOpen();
        pressureListeners.add(Objects.requireNonNull(listener, "listener"));
    }

    /** Replaces the cap that {@code memory.budget} set. */
    public void setBudget(MemoryBudget cap) {
        state.setCap(Objects.requireNonNull(cap, "cap"));
    }

    /**
     * Limits the bytes that {@link #recordMoves} copies in one frame. One resource always goes, however large.
     *
     * @param bytes or 0 for the default: 1/40 of the budget, from 2 to 16 MiB, and more while over budget
     */
    public void setMoveLimit(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("A move limit cannot be negative: " + bytes);
        }
        state.setMoveLimit(bytes);
    }

    /** Takes stock. It visits every block, so it suits an overlay better than every frame. */
    public MemoryStatistics statistics() {
        synchronized (state.lock()) {
            var blocks = new BlockStatistics(state.blocks(), frame());
            AllocatorState.Totals totals = state.totals();
            return new MemoryStatistics(
                    mode(),
                    pressure(),
                    state.videoBudget(),
                    blocks.resources(),
                    blocks.allocations(),
                    bands(blocks, true),
                    bands(blocks, false),
                    blocks.wastedBytes(),
                    blocks.coldBytesInHotBlocks(),
                    totals.priorityCalls(),
                    totals.priorityCallNanos(),
                    totals.movedBytes());
        }
    }

    /** The statistics, and every block with its resources, as JSON. */
    public String dumpJson() {
        synchronized (state.lock()) {
            return MemoryDump.json(statistics(), state.blocks(), frame());
        }
    }

    /** A picture of the blocks by priority, as SVG. */
    public String dumpSvg() {
        synchronized (state.lock()) {
            return SvgDump.svg(state.blocks(), frame());
        }
    }

    /**
     * Waits for the device to be idle, so no other thread may be using a queue, and releases everything. It works after
     * the device is lost, and is harmless a second time.
     */
    @Override
    public void close() {
        state.close();
    }

    private static MemoryStatistics.Bands bands(BlockStatistics blocks, boolean video) {
        return new MemoryStatistics.Bands(
                blocks.bytes(video, Band.PINNED),
                blocks.bytes(video, Band.SEEN),
                blocks.bytes(video, Band.EXPECTED),
                blocks.bytes(video, Band.COLD),
                blocks.bytes(video, Band.EMPTY));
    }

    private ResourceAllocation own(GpuResource resource) {
        state.checkOpen();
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
}

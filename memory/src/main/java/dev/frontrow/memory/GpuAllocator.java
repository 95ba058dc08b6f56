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
 * Creates buffers and images whose memory priority follows what the player sees. It works on any {@code VkDevice} with
 * Vulkan 1.1 or later.
 *
 * <p>Vulkan gives one priority to a whole {@code VkDeviceMemory}, here called a <i>block</i>. The allocator therefore
 * keeps its blocks small, and puts resources that are likely to be seen together in the same block. Each resource has a
 * {@link Tag} that says what it is for and where in the world it is used.
 *
 * <p>The engine's reports in each frame give every resource a <i>demand</i>: highest if it is seen now, lower if it may
 * be seen soon, and lowest, or <i>cold</i>, otherwise. A block takes the highest demand among its resources. Depending
 * on the {@link MemoryMode}, the allocator passes that to the driver as a priority, or evicts cold blocks to host
 * memory itself. A <i>move</i> is a GPU copy of a resource to another block, after which the resource has a new handle.
 * A frame goes like this:
 *
 * <pre>{@code
 * allocator.viewpoint(eye, forward, range);   // optional: prefetches by the positions in the tags
 * allocator.seen(rock, screenCoverage);       // for each resource that culling kept
 * allocator.recordMoves(commands);            // optional: lets movable resources move
 * // record the draws
 * allocator.endFrame(lastFinishedFrame);      // updates priorities, destroys closed resources
 * // submit
 * }</pre>
 *
 * <p><b>Ownership.</b> The engine still owns the device, which must outlive the allocator. Whoever creates a resource
 * closes it, and may do so while frames that use it are in flight. Closing the allocator releases any resources that
 * are still open, and logs a warning that names them.
 *
 * <p><b>Threads.</b> Any thread may create and close resources at any time, and a frame does not wait while the driver
 * allocates for another thread. Make the per-frame calls above from one thread at a time. Calling {@link #seen},
 * {@link #hidden} or {@link #expect} from another thread is safe, but the report may be lost. Listeners run on the
 * thread that makes the per-frame calls, with no lock held. After {@link #close}, the methods throw
 * {@link IllegalStateException}.
 */
public final class GpuAllocator implements AutoCloseable {
    private static final Pressure[] GRADES = {Pressure.NONE, Pressure.HIGH, Pressure.CRITICAL};

    final AllocatorState state;

    private final List<Consumer<PressureEvent>> pressureListeners = new CopyOnWriteArrayList<>();

    private GpuAllocator(AllocatorState state) {
        this.state = state;
    }

    /**
     * Creates an allocator for a device.
     *
     * @param features the memory features that were enabled on the device; {@code PriorityDevice} supplies them
     * @param settings the allocator reads {@code memory.mode}, {@code memory.budget} and {@code debug.labels}
     * @throws IllegalArgumentException if {@code features} says pageable but the device lacks that extension
     */
    public static GpuAllocator create(VkDevice device, MemoryFeatures features, Settings settings) {
        GpuProperties gpu = GpuProperties.of(device);
        if (features.pageable() && device.getCapabilities().vkSetDeviceMemoryPriorityEXT == 0) {
            throw new IllegalArgumentException(
                    "MemoryFeatures says pageable, but the device was created without VK_EXT_pageable_device_local_memory");
        }
        MemoryMode mode = features.modeFor(settings.memoryMode(), gpu.isDiscrete());
        if (settings.memoryMode() == MemoryMode.PAGEABLE && mode != MemoryMode.PAGEABLE) {
            System.getLogger("dev.frontrow.memory")
                    .log(
                            System.Logger.Level.WARNING,
                            "memory.mode is pageable, but this device lacks pageable memory; using memory.mode=auto instead");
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
     * Creates an image and binds it to memory, where possible in a block with resources that are used nearby. To create
     * many at once, use a {@link #batch}, which groups them better.
     *
     * @throws dev.frontrow.OutOfGpuMemoryException if there is no room in video memory or within the budget of host
     *     memory; the allocator stays usable
     */
    public GpuImage createImage(VkImageCreateInfo info, Tag tag) {
        return new GpuImage(
                this, state.resources().create(CreateInfoReader.image(info, tag.hints), info, tag.hints), tag);
    }

    /** Creates a buffer and binds it to memory. It is placed, and can fail, as in {@link #createImage}. */
    public GpuBuffer createBuffer(VkBufferCreateInfo info, Tag tag) {
        ResourceSpec spec = CreateInfoReader.buffer(info, tag.hints);
        return new GpuBuffer(this, state.resources().create(spec, info, tag.hints), tag, info.size());
    }

    /**
     * Creates a <i>slice</i>: a range of a shared {@code VkBuffer} that covers a whole memory block. Slices with the
     * same usage and the same kind of tag can share that buffer, so one bind and one indirect draw can serve many
     * meshes. Each slice still has its own demand, and can be made movable. Address it with {@link GpuBuffer#handle}
     * and {@link GpuBuffer#offset} together.
     *
     * <p>The shared buffer has {@code VK_SHARING_MODE_EXCLUSIVE}. Limit each barrier and ownership transfer to the
     * slice's own range, because other slices may be in use on other queues.
     *
     * @param size the size in bytes
     * @param alignment the offset is a multiple of this many bytes, also after a move. It need not be a power of two,
     *     so it can be a vertex stride. To bind a descriptor at the offset, make it a multiple of the device's minimum
     *     offset alignment too.
     * @param usage the {@code VkBufferUsageFlags}
     * @param tag any tag except {@link Tag#renderTarget}
     */
    public GpuBuffer createSlice(long size, long alignment, int usage, Tag tag) {
        ResourceSpec spec = CreateInfoReader.slice(size, alignment, usage, tag.hints);
        return new GpuBuffer(this, state.resources().create(spec, null, tag.hints), tag, size);
    }

    /** Starts a batch: a set of resources that get their memory together, when the batch is committed. */
    public Batch batch() {
        state.checkOpen();
        return new Batch(this);
    }

    /**
     * Lets this allocator set the priority of device-local memory that the engine allocated itself, such as a dedicated
     * allocation of its own {@code VmaAllocator}. The priority changes only in {@link MemoryMode#PAGEABLE}.
     *
     * @param deviceMemory a {@code VkDeviceMemory}, which the engine must not free until the result is closed
     * @param bytes the size of that memory
     * @param tag a tag that is neither movable nor for a mapped buffer
     */
    public AdoptedMemory adopt(long deviceMemory, long bytes, Tag tag) {
        if (deviceMemory == 0
                || bytes <= 0
                || tag.hints.movable()
                || tag.hints.kind().isMapped()) {
            throw new IllegalArgumentException(
                    "'" + tag.name()
                            + "' cannot be adopted: that needs a VkDeviceMemory, a size above 0, and a tag that is neither movable nor mapped");
        }
        return new AdoptedMemory(this, state.resources().adopt(deviceMemory, bytes, tag.hints), tag);
    }

    /**
     * Reports that a resource is visible in this frame. If it is reported more than once, as with several cameras, the
     * largest coverage counts. A closed resource is ignored, because a loader thread may have just closed it.
     *
     * @param coverage roughly the fraction of the screen that it covers, from 0 to 1; more than 1 counts as 1
     * @throws IllegalArgumentException if the coverage is negative or NaN, or the resource is another allocator's
     */
    public void seen(GpuResource resource, float coverage) {
        own(resource).see(Tag.checkShare("Coverage", coverage), frame());
    }

    /**
     * Reports that this frame draws with a resource that is not visible, because it is occluded or only casts a shadow.
     * Its demand is below that of every {@linkplain #seen seen} resource, and at least that of every
     * {@linkplain #expect expected} one. When the reports stop, its demand fades like that of a seen resource. It does
     * not count towards {@link Pressure#CRITICAL}. If it is also reported as seen in this frame, it counts as seen.
     */
    public void hidden(GpuResource resource) {
        own(resource).hide(frame());
    }

    /**
     * Reports that a resource may be seen soon, for an engine that does its own prediction. The demand that this gives
     * fades by 1/32 every 16 frames, so there is no need to repeat the call in every frame.
     *
     * @param chance how likely the resource is to be seen, from 0, which does nothing, to 1
     */
    public void expect(GpuResource resource, float chance) {
        own(resource).expect(Tag.checkShare("A chance", chance), frame());
    }

    /**
     * Reports where a camera is, so that the allocator can prefetch. It raises the demand for each resource whose
     * {@linkplain Tag#at position} could come into view if the camera turned, or kept moving for 60 frames. With
     * several cameras, call this once for each, in the same order every frame.
     *
     * @param range how far the camera can see, in world units
     */
    public void viewpoint(Vector3fc eye, Vector3fc forward, float range) {
        checkView(eye.isFinite() && forward.isFinite(), range);
        state.viewpoint(eye, forward, range);
    }

    /**
     * Reports that a camera is about to jump to {@code place}, as in a teleport or a cut. The allocator prefetches the
     * resources within {@code range} world units of it for 300 frames, or until the next call.
     */
    public void announce(Vector3fc place, float range) {
        checkView(place.isFinite(), range);
        state.announce(place, range);
    }

    /**
     * Records the copies for this frame's moves, and passes each moved resource's new handle to its listener. Call it
     * once a frame, before recording anything that uses a movable resource. Without this call nothing ever moves, so
     * {@link MemoryMode#MANAGED} cannot evict when the budget falls.
     *
     * @param commands a command buffer that is recording, outside a render pass. Submit it in this frame on the queue
     *     that draws, or else call {@link #cancelMoves}: a moved resource has no content until these copies have run.
     */
    public void recordMoves(VkCommandBuffer commands) {
        state.recordMoves(Objects.requireNonNull(commands, "commands"));
    }

    /**
     * Undoes this frame's {@link #recordMoves}. Call it if the command buffer will not be submitted, for example after
     * a failed swapchain acquire. Each moved resource gets its old handle and content back, and its listener is called
     * with that handle. You may then record the frame again, or end it.
     *
     * @throws IllegalStateException unless it is called between {@code recordMoves} and {@link #endFrame}. If the
     *     submit itself may fail, call {@code endFrame} after the submit.
     */
    public void cancelMoves() {
        state.cancelMoves();
    }

    /** The number of the frame that is being built: 0 at first, and one more after each {@link #endFrame}. */
    public long frame() {
        return state.frame();
    }

    /**
     * Ends the {@linkplain #frame() current frame}. It sends changed priorities to the driver, polls the budget, and
     * destroys the closed resources that the GPU has finished with. It never waits for the GPU, and a steady frame
     * creates no garbage. Keep calling it while the window is minimised.
     *
     * @param lastFinishedFrame the number of the latest frame that the GPU has finished, along with all earlier ones,
     *     or -1 if there is none yet. Pass the current frame if nothing is in flight or about to be submitted.
     * @throws IllegalArgumentException if {@code lastFinishedFrame} is later than the current frame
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
     * Destroys every closed resource now, instead of in a later {@link #endFrame}. Use it when you have waited for the
     * GPU yourself: between uploads before the first frame, or during a resize, after closing the old render targets
     * and before creating the new ones.
     *
     * <p>All submitted work must have finished. No command buffer that has yet to be submitted may use a closed
     * resource, or contain the moves of a frame that has already ended.
     */
    public void freeClosedResources() {
        state.freeRetired();
    }

    /**
     * Frees video memory for something that the allocator does not own, such as a swapchain that the driver could not
     * create. The allocator evicts its coldest blocks until it has freed {@code bytes}, and keeps that much free for
     * 300 frames after the last call. A repeated call renews the request; the amounts do not add up.
     *
     * <p>Eviction works through moves, so keep calling {@link #recordMoves}, submitting, and calling {@link #endFrame},
     * even with nothing to draw. {@link MemoryMode#STATIC} and {@link MemoryMode#OFF} never move anything, so there it
     * frees only empty blocks.
     *
     * @param bytes how much to free, or 0 to end the request once the other allocation has succeeded
     */
    public void makeRoom(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("The bytes passed to makeRoom cannot be negative: " + bytes);
        }
        state.makeRoom(bytes);
    }

    /**
     * The memory budget in bytes, against which {@link #wantedBytes} is measured to find the {@link #pressure}. It is the
     * budget of video memory, plus that of host memory on an integrated GPU. This method, {@code wantedBytes},
     * {@code pressure} and {@link #heldBytes} are cheap enough for every frame, and create no garbage.
     */
    public long budget() {
        return state.room();
    }

    /**
     * The total size of the open resources that belong in video memory, including those that are now evicted to host
     * memory. Upload and readback buffers are not counted.
     */
    public long wantedBytes() {
        return state.wantedBytes();
    }

    /**
     * The total size of the blocks that hold the resources counted by {@link #wantedBytes}. It includes their unused
     * space, and closed resources that have not been destroyed yet.
     */
    public long heldBytes() {
        return state.heldBytes();
    }

    /** The memory pressure as of the last {@link #endFrame}. */
    public Pressure pressure() {
        return GRADES[state.pressureGrade()];
    }

    /** Adds a listener that {@link #endFrame} calls whenever the {@link Pressure} changes. */
    public void onPressure(Consumer<PressureEvent> listener) {
        state.checkOpen();
        pressureListeners.add(Objects.requireNonNull(listener, "listener"));
    }

    /** Sets a cap on the budget of video memory, replacing the one from the {@code memory.budget} setting. */
    public void setBudget(MemoryBudget cap) {
        state.setCap(Objects.requireNonNull(cap, "cap"));
    }

    /**
     * Limits how many bytes {@link #recordMoves} copies in one frame. A frame can always move one resource, even if
     * that is larger than the limit.
     *
     * @param bytes the limit, or 0 for the default: 1/40 of the budget, clamped to between 2 and 16 MiB, and more while
     *     the budget is exceeded
     */
    public void setMoveLimit(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("A move limit cannot be negative: " + bytes);
        }
        state.setMoveLimit(bytes);
    }

    /**
     * Returns a snapshot of the allocator's state. It visits every block, so call it now and then, as for a debug
     * overlay, rather than in every frame.
     */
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
     * Waits for the device to be idle, then releases all resources and memory. No other thread may use one of the
     * device's queues during the call. It works after the device is lost, and a second call does nothing.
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
            throw new IllegalArgumentException(
                    "A camera's position and direction must be finite, and its range finite and above 0");
        }
    }
}

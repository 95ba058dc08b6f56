package dev.frontrow.memory.allocation;

import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;

import dev.frontrow.memory.driver.HeapBudgets;
import dev.frontrow.memory.driver.ResourceFactory;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.memory.driver.VmaMemory;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.BudgetThresholds;
import dev.frontrow.memory.policy.PriorityScheduler;
import dev.frontrow.memory.policy.ViewpointPrefetcher;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.MemoryMode;
import java.lang.System.Logger.Level;
import java.util.List;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;

/**
 * The parts of an allocator, wired together, and the steps of its frame.
 *
 * <p>One lock guards them all. Each method here takes it if it needs it, and throws once the allocator is closed. A
 * loader thread never holds the lock while the driver allocates, so a frame does not wait for that.
 */
public final class AllocatorState {
    /** Counts that run from the allocator's creation. */
    public record Totals(long priorityCalls, long priorityCallNanos, long movedBytes) {}

    private static final System.Logger LOG = System.getLogger("dev.frontrow.memory");
    private static final int LEAKS_NAMED = 10;

    private final Object lock = new Object();
    private final VkDevice device;
    private final MemoryMode mode;
    private final boolean canMove;
    private final BlockRegistry registry;
    private final BudgetTracker budget;
    private final BlockStore store;
    private final ResourceCreator resources;
    private final ResourceMover mover;
    private final VmaMemory vma;
    private final HeapBudgets heaps;
    private final ResourceFactory factory;
    private final PriorityCalls calls;
    private final ViewpointPrefetcher viewpoints = new ViewpointPrefetcher();
    private final PriorityScheduler scheduler = new PriorityScheduler();
    private final PressureMonitor pressure = new PressureMonitor();
    private final MemoryJfrEvents jfr = new MemoryJfrEvents();

    /** Creates an allocator's parts for a device. */
    public AllocatorState(VkDevice device, AllocatorConfig config) {
        this.device = device;
        mode = config.mode();
        canMove = config.canMove();
        boolean on = mode != MemoryMode.OFF;
        heaps = new HeapBudgets(device.getPhysicalDevice(), config.budgetExtension());
        try {
            vma = new VmaMemory(device, heaps.types(), on, on && config.priorities(), config.deviceAddress());
        } catch (RuntimeException e) {
            heaps.close();
            throw e;
        }
        // The drivers that round are those of integrated GPUs. In the static mode, larger blocks cost nothing.
        registry = new BlockRegistry(
                config.gpu().allocationLimit(), config.gpu().isIntegrated() && mode == MemoryMode.STATIC);
        factory = new ResourceFactory(device, config.settings().debugLabels());
        calls = new PriorityCalls(device);
        budget = new BudgetTracker(heaps, registry, config);
        store = new BlockStore(lock, mode, registry, budget, heaps.types(), vma, factory);
        resources = new ResourceCreator(lock, config, store, budget, factory);
        mover = new ResourceMover(config, store, budget, pressure, factory);
    }

    /** What to hold while reading {@link #blocks}, or changing a resource. */
    public Object lock() {
        return lock;
    }

    /** Never {@code AUTO}. */
    public MemoryMode mode() {
        return mode;
    }

    /** Creates and releases resources. */
    public ResourceCreator resources() {
        return resources;
    }

    /** The frame that is being built. It needs no lock, and works after the close. */
    public long frame() {
        return store.frame;
    }

    /** Throws if the allocator is closed. */
    public void checkOpen() {
        resources.checkOpen();
    }

    /** Every block. The caller holds the lock. */
    public List<Block> blocks() {
        checkOpen();
        return registry.blocks();
    }

    /** The caller holds the lock. */
    public Totals totals() {
        return new Totals(calls.count, calls.nanos, mover.movedBytes);
    }

    /** The budget of the video heap. The caller holds the lock. */
    public long videoBudget() {
        return budget.bytes();
    }

    /** The budget that counts for pressure. */
    public long room() {
        checkOpen();
        return budget.room();
    }

    /** One of the pressure gauge's grades. */
    public int pressureGrade() {
        checkOpen();
        return pressure.grade();
    }

    /** See {@link BlockRegistry#wantedBytes()}. */
    public long wantedBytes() {
        synchronized (lock) {
            checkOpen();
            return registry.wantedBytes();
        }
    }

    /** See {@link BlockRegistry#heldBytes()}. */
    public long heldBytes() {
        synchronized (lock) {
            checkOpen();
            return registry.heldBytes();
        }
    }

    /** Raises the demand for what is within a camera's reach. */
    public void viewpoint(Vector3fc eye, Vector3fc forward, float range) {
        synchronized (lock) {
            viewpoints.follow(eye, forward, range, blocks(), store.frame);
        }
    }

    /** Raises the demand around a place for a while. */
    public void announce(Vector3fc place, float range) {
        synchronized (lock) {
            checkOpen();
            viewpoints.announce(place, range);
        }
    }

    /** Records this frame's moves, and tells their owners with no lock held. */
    public void recordMoves(VkCommandBuffer commands) {
        try {
            synchronized (lock) {
                checkOpen();
                mover.record(commands);
            }
        } finally {
            mover.tellOwners();
        }
    }

    /** Takes this frame's moves back, and tells their owners with no lock held. */
    public void cancelMoves() {
        synchronized (lock) {
            checkOpen();
            mover.cancel();
        }
        mover.tellOwners();
    }

    /** Returns null unless the pressure has changed. */
    public PressureMonitor.@Nullable Change endFrame(long lastFinished) {
        synchronized (lock) {
            checkOpen();
            long frame = store.frame;
            if (lastFinished > frame) {
                throw new IllegalArgumentException(
                        "Frame " + lastFinished + " cannot have finished yet: the current frame is " + frame);
            }
            mover.endFrame();
            store.collect(lastFinished, isShort());
            budget.endFrame(frame);
            if (canMove) {
                registry.churn().endFrame(registry.heldBytes(), budget.room());
            }
            viewpoints.endFrame(registry.blocks(), frame);
            if (mode == MemoryMode.PAGEABLE) {
                scheduler.update(registry.blocks(), frame, calls);
            }
            PressureMonitor.Change change = pressure.update(registry, budget.room(), frame);
            if (change != null) {
                jfr.pressure(change);
            }
            jfr.frame(
                    frame, registry.videoBytes(), registry.hostBytes(), budget.bytes(), calls.count, mover.movedBytes);
            store.frame = frame + 1;
            return change;
        }
    }

    /** Destroys all that waits for frames to finish, because the engine knows that they have. */
    public void freeRetired() {
        synchronized (lock) {
            checkOpen();
            store.collect(Long.MAX_VALUE, isShort());
        }
    }

    /** Frees spare blocks, and has later moves evict until so many bytes of video memory are free. */
    public void makeRoom(long bytes) {
        synchronized (lock) {
            checkOpen();
            budget.requestRoom(bytes);
            if (bytes > 0) {
                store.trim(0);
            }
        }
    }

    /** Replaces the game's cap on the budget. */
    public void setCap(MemoryBudget cap) {
        synchronized (lock) {
            checkOpen();
            budget.setCap(cap);
        }
    }

    /** Limits the bytes copied in a frame; 0 restores the default. */
    public void setMoveLimit(long bytes) {
        synchronized (lock) {
            checkOpen();
            mover.limit = bytes;
        }
    }

    /** Waits for the device, and frees everything. Harmless a second time. */
    public void close() {
        synchronized (lock) {
            if (!resources.close()) {
                return;
            }
            int idle = vkDeviceWaitIdle(device);
            if (idle < 0 && idle != VK_ERROR_DEVICE_LOST) {
                LOG.log(Level.WARNING, "vkDeviceWaitIdle failed while closing the allocator: " + Results.name(idle));
            }
            List<ResourceAllocation> leaked = resources.alive();
            mover.endFrame();
            leaked.forEach(allocation -> store.release(allocation, true));
            store.clear();
            factory.close();
            heaps.close();
            vma.close();
            if (!leaked.isEmpty()) {
                List<String> names = leaked.stream()
                        .limit(LEAKS_NAMED)
                        .map(a -> a.hints.name())
                        .toList();
                LOG.log(
                        Level.WARNING,
                        "The allocator closed with " + leaked.size() + " resources alive, among them " + names);
            }
        }
    }

    /** Whether spare blocks might keep something out of video memory. */
    private boolean isShort() {
        return registry.heldBytes() > BudgetThresholds.compactionStart(budget.bytes());
    }
}

package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.Version;

/**
 * Intercepts the calls between LWJGL and the real Vulkan driver, makes the driver appear to behave as a
 * {@link DriverProfile} describes, and records what the application asks of it. The real driver still does the work, so
 * frames render correctly, and the validation layer still checks the calls.
 *
 * <pre>{@code
 * try (var driver = Simulator.install(DriverProfile.parse("radv,vram=512M"))) {
 *     runTheGame();
 *     assertEquals(List.of(), driver.violations());
 * }
 * }</pre>
 *
 * <p><b>Ownership.</b> A simulator affects every {@code VkInstance} that is created through LWJGL while it is
 * installed. Only one can be installed in a JVM at a time. Destroy those instances before you close it; any that remain
 * go on being simulated. Its records can still be read after it is closed.
 *
 * <p><b>Threads.</b> Any thread may call any method, but no other thread may be creating an instance during
 * {@link #install} or {@link #close}.
 *
 * <p>Each list of recorded calls keeps its latest 16,384 entries.
 */
public final class Simulator implements AutoCloseable {
    private static @Nullable LoaderInterceptor interceptor;
    private static @Nullable Simulator installed;

    private final CallHistory history = new CallHistory();
    final HookRegistry hooks = new HookRegistry(history);
    private final ObjectHooks objects = new ObjectHooks(hooks);
    private final HeldCalls heldAllocations = new HeldCalls(hooks, "vkAllocateMemory");
    private final HeldCalls heldPipelines = new HeldCalls(hooks, PipelineHooks.CREATE);
    private final AllocationTracker tracker;
    private final DeviceHooks devices;
    private final MemoryHooks memory;
    private final QueueHooks queues;
    private final PipelineHooks pipelines;
    private final SwapchainHooks swapchains;
    private final PresentWaitHooks presentWaits;

    /** The order matters: earlier hooks are nearer the application. */
    Simulator(ProfileData profile) {
        tracker = new AllocationTracker(profile, history);
        devices = new DeviceHooks(profile, hooks, history, new PhysicalDeviceHooks(profile, hooks));
        LimitHooks.install(profile, hooks);
        var heaps = new HeapHooks(profile, hooks, history, tracker);
        memory = new MemoryHooks(profile, hooks, history, devices, heaps, tracker);
        profile.memoryLayout().ifPresent(layout -> BackingHooks.install(layout, hooks, history, devices, heaps));
        queues = new QueueHooks(profile, hooks, history, devices, heaps, tracker);
        pipelines = new PipelineHooks(profile, hooks, history);
        swapchains = new SwapchainHooks(profile, hooks, history, devices, heaps, tracker);
        presentWaits = new PresentWaitHooks(profile, hooks, history, devices, swapchains);
        if (profile.addsFamilies()) {
            QueueFamilyHooks.install(profile, hooks, history, objects);
        }
    }

    /**
     * Starts simulating, whether or not LWJGL has loaded Vulkan yet.
     *
     * @throws IllegalStateException if another simulator is installed, LWJGL is older than 3.4.0, or there is no
     *     Vulkan loader
     */
    public static synchronized Simulator install(DriverProfile profile) {
        if (installed != null) {
            throw new IllegalStateException("A simulator is installed already. Close it first.");
        }
        LwjglVersion.require(Version.getVersion());
        var simulator = new Simulator(profile.data);
        interceptor = new LoaderInterceptor(simulator.hooks);
        installed = simulator;
        return simulator;
    }

    /**
     * Changes the budget of video memory that the driver reports. The value is unsigned, so -1 imitates a driver that
     * reports 16 EiB.
     */
    public void setBudget(long bytes) {
        synchronized (history) {
            tracker.setBudget(bytes);
        }
    }

    /**
     * Makes {@code count} consecutive calls of {@code vkAllocateMemory} fail with
     * {@code VK_ERROR_OUT_OF_DEVICE_MEMORY}, starting at the {@code nth} from now, where 1 is the next call. A count of
     * 0 cancels an earlier request.
     */
    public void failAllocations(long nth, long count) {
        memory.failFromNow(new InjectedFailure(nth, count, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    }

    /**
     * Makes the {@code nth} submit from now, where 1 is the next, return the error {@code result} without running its
     * work. If that is {@code VK_ERROR_DEVICE_LOST}, the device stays lost.
     */
    public void failSubmit(long nth, int result) {
        queues.failFromNow(new InjectedFailure(nth, 1, result));
    }

    /** Like {@link #failAllocations}, for calls of {@code vkCreateGraphicsPipelines}. */
    public void failPipelines(long nth, long count) {
        pipelines.failFromNow(new InjectedFailure(nth, count, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    }

    /**
     * Blocks {@code count} consecutive calls of {@code vkAllocateMemory}, starting at the {@code nth} from now, where 1
     * is the next call. They continue when the hold or the simulator is closed, and only then appear in
     * {@link #counts}.
     */
    public CallHold holdAllocations(long nth, long count) {
        return heldAllocations.hold(nth, count);
    }

    /** Like {@link #holdAllocations}, for calls of {@code vkCreateGraphicsPipelines}. */
    public CallHold holdPipelines(long nth, long count) {
        return heldPipelines.hold(nth, count);
    }

    /**
     * Makes every surface in use lost: from now on, its queries, swapchain creation, acquires and presents fail with
     * {@code VK_ERROR_SURFACE_LOST_KHR}. A new surface works normally.
     */
    public void loseSurface() {
        swapchains.loseSurfaces();
    }

    /**
     * Imitates a hidden window: while this is true, every wait for a queued present times out. It needs a profile with
     * {@link DriverProfile#withPresentWait}.
     */
    public void setWindowHidden(boolean hidden) {
        presentWaits.setHidden(hidden);
    }

    /**
     * How many frames the application is ahead of the display: the last present ID that it used, minus the last one
     * that it waited for. It needs a profile with {@link DriverProfile#withPresentWait}.
     */
    public long queuedPresents() {
        return presentWaits.queued();
    }

    /**
     * Makes every existing device lost: from now on, its submits, waits and presents fail with
     * {@code VK_ERROR_DEVICE_LOST}. A new device works normally.
     */
    public void loseDevice() {
        devices.loseAll();
    }

    /**
     * Creates a pager that tracks all existing and future allocations.
     *
     * @throws IllegalStateException if neither the profile nor {@link #setBudget} has given a budget
     */
    public Pager pager() {
        return new Pager(history, tracker, true);
    }

    /**
     * Like {@link #pager}, but models a system that ignores priorities, so only the order of allocation decides what is
     * resident.
     */
    public Pager pagerIgnoringPriorities() {
        return new Pager(history, tracker, false);
    }

    /** Each call of {@code vkCreateDevice}, oldest first. */
    public List<DeviceAttempt> deviceAttempts() {
        return history.attempts.list();
    }

    /** Each allocation, refusal, change of priority and free, oldest first. */
    public List<MemoryEvent> memoryEvents() {
        return history.memory.list();
    }

    /**
     * Every priority that the application has given a {@code VkDeviceMemory}, starting with the one that it was
     * allocated with. If the driver has reused the handle, this covers only its latest allocation.
     */
    public List<Float> priorities(long deviceMemory) {
        var priorities = new ArrayList<Float>();
        for (MemoryEvent event : memoryEvents()) {
            if (event.allocation().memory() == deviceMemory && event.kind() != MemoryEvent.Kind.FREED) {
                if (event.kind() != MemoryEvent.Kind.PRIORITY_SET) {
                    priorities.clear();
                }
                priorities.add(event.allocation().priority());
            }
        }
        return List.copyOf(priorities);
    }

    /** The live allocations, oldest first. */
    public List<Allocation> allocations() {
        return locked(tracker::all);
    }

    /** The allocation with this {@code VkDeviceMemory} handle, if it is alive. */
    public Optional<Allocation> allocation(long deviceMemory) {
        return locked(() -> tracker.find(deviceMemory));
    }

    /** The allocation that a live {@code VkImage} or {@code VkBuffer} is bound to. */
    public Optional<Allocation> allocationOf(long imageOrBuffer) {
        return allocation(objects.memoryOf(imageOrBuffer));
    }

    /**
     * The allocation that the live image or buffer with this debug name is bound to. If several have the name, it is
     * that of the one that was bound last.
     */
    public Optional<Allocation> allocationNamed(String debugName) {
        return allocation(objects.memoryNamed(debugName));
    }

    /** The totals so far. */
    public Counts counts() {
        return locked(history.counts::copy);
    }

    /** How many objects of each type, such as {@code VkImage}, are alive. Empty when nothing has leaked. */
    public Map<String, Integer> liveObjects() {
        Map<String, Integer> live = objects.live();
        int allocations = locked(tracker::count);
        if (allocations > 0) {
            live.put("VkDeviceMemory", allocations);
        }
        return Collections.unmodifiableMap(live);
    }

    /**
     * The barriers that released a resource to another queue family. They are recorded only under a profile that adds a
     * queue family.
     */
    public List<OwnershipTransfer> releases() {
        return history.releases.list();
    }

    /**
     * The barriers that acquired a resource from another queue family. Each should equal one of the {@link #releases}.
     */
    public List<OwnershipTransfer> acquires() {
        return history.acquires.list();
    }

    /**
     * A description of each Vulkan rule that the application broke, among those that the simulator checks. A test
     * should assert that this is empty.
     */
    public List<String> violations() {
        return history.violations.list();
    }

    /** Forgets device attempts, memory events and ownership transfers. Violations and counts stay. */
    public void clearHistory() {
        List.of(history.attempts, history.memory, history.releases, history.acquires)
                .forEach(CallHistory.Log::clear);
    }

    /** Uninstalls the simulator, so that LWJGL uses the real Vulkan loader again. A second call does nothing. */
    @Override
    public void close() {
        heldAllocations.releaseAll();
        heldPipelines.releaseAll();
        remove(this);
    }

    private static synchronized void remove(Simulator simulator) {
        if (interceptor == null || !simulator.equals(installed)) {
            return;
        }
        // A live instance holds pointers to our functions, so they have to stay.
        boolean inUse = simulator.objects.live().containsKey("VkInstance");
        interceptor.remove(inUse);
        interceptor = null;
        installed = null;
        if (!inUse) {
            simulator.hooks.free();
        }
    }

    private <T> T locked(Supplier<T> read) {
        synchronized (history) {
            return read.get();
        }
    }
}

package dev.frontrow.simulator;

/**
 * A model of the system's pager, which decides what is in video memory. It only observes: nothing really moves, and
 * whatever it reports is simulated.
 *
 * <p>It knows each allocation's size and priority, and not what a frame reads. Whole allocations move, by these rules:
 *
 * <ul>
 *   <li>The lowest priority leaves first, and the oldest among equals.
 *   <li>A new allocation comes in at once, if pushing out those of its own priority or lower makes room.
 *   <li>Each {@link #step} brings back a hundredth of the budget, highest priority first, and for that pushes out only
 *       lower priorities.
 *   <li>Memory from a host heap is never inside.
 * </ul>
 *
 * <p>Get one from {@link Simulator#pager}. It needs no closing, and any thread may use it.
 */
public final class Pager {
    private final Object lock;
    private final AllocationTracker tracker;
    private final PagerModel model;

    Pager(Object lock, AllocationTracker tracker, boolean heedsPriorities) {
        this.lock = lock;
        this.tracker = tracker;
        synchronized (lock) {
            model = new PagerModel(capacity(tracker), heedsPriorities);
            tracker.attach(model);
        }
    }

    /** Runs one frame under the current budget. Call it after the frame's priority calls. */
    public void step() {
        synchronized (lock) {
            model.step(capacity(tracker));
        }
    }

    /** Whether a {@code VkDeviceMemory} is in video memory. False for one that is freed. */
    public boolean isResident(long deviceMemory) {
        synchronized (lock) {
            return model.isResident(deviceMemory);
        }
    }

    /** The bytes in video memory. */
    public long residentBytes() {
        synchronized (lock) {
            return model.residentBytes();
        }
    }

    /** The bytes that all steps so far have brought back. */
    public long pagedInBytes() {
        synchronized (lock) {
            return model.pagedInBytes();
        }
    }

    private static long capacity(AllocationTracker tracker) {
        long budget = tracker.budget()
                .orElseThrow(() -> new IllegalStateException("A pager needs a profile with video memory, or a budget"));
        return budget < 0 ? Long.MAX_VALUE : budget;
    }
}

package dev.frontrow.simulator;

/**
 * A model of the operating system's pager, which decides which allocations are resident in video memory. It only
 * observes: no memory really moves, and every figure that it reports is simulated.
 *
 * <p>It knows each allocation's size and priority, but not which ones a frame reads. It pages whole allocations, by
 * these rules:
 *
 * <ul>
 *   <li>The allocation with the lowest priority is evicted first, and the oldest if priorities are equal.
 *   <li>A new allocation is resident at once, if evicting those of equal or lower priority makes room for it.
 *   <li>Each {@link #step} pages in about 1% of the budget, highest priority first, and evicts only lower priorities to
 *       make room.
 *   <li>Memory from a host heap is never resident.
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

    /** Simulates one frame of paging under the current budget. Call it after the frame has set its priorities. */
    public void step() {
        synchronized (lock) {
            model.step(capacity(tracker));
        }
    }

    /** Whether a {@code VkDeviceMemory} is resident in video memory; false if it has been freed. */
    public boolean isResident(long deviceMemory) {
        synchronized (lock) {
            return model.isResident(deviceMemory);
        }
    }

    /** The total size of the resident allocations. */
    public long residentBytes() {
        synchronized (lock) {
            return model.residentBytes();
        }
    }

    /** The total bytes that all steps so far have paged in. */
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

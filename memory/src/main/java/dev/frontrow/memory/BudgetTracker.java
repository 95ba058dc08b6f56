package dev.frontrow.memory;

import dev.frontrow.memory.driver.HeapBudgets;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.settings.MemoryBudget;

/** How much video memory we may hold: the least of the driver's figure, the game's cap, and a recent refusal. */
final class BudgetTracker {
    private static final int POLL_FRAMES = 8;
    private static final int REFUSAL_FRAMES = 300;

    private final HeapBudgets heaps;
    private final BlockRegistry registry;
    private final boolean unified;
    private MemoryBudget cap;
    private long refusedAt = Long.MAX_VALUE;
    private int refusalFrames;
    private long keptFree;
    private long bytes;
    private long room;

    BudgetTracker(HeapBudgets heaps, BlockRegistry registry, MemoryBudget cap, boolean unified) {
        this.heaps = heaps;
        this.registry = registry;
        this.cap = cap;
        this.unified = unified;
        poll();
    }

    /** The budget of the video heap. */
    long bytes() {
        return bytes;
    }

    /** What counts for pressure. An integrated GPU may have a tiny video heap, beside host memory that is as fast. */
    long room() {
        return room;
    }

    void setCap(MemoryBudget newCap) {
        cap = newCap;
        poll();
    }

    /** The driver has said no, whatever its budget says, so for a while we believe that this many more are too many. */
    void refused(long moreBytes) {
        refusedAt = Math.max(1, registry.videoBytes() + moreBytes - 1);
        refusalFrames = REFUSAL_FRAMES;
        poll();
    }

    /** Until the last refusal is forgotten, keeps so many more bytes free, or fewer, for something that cannot be moved in. */
    void keepFree(long moreBytes) {
        keptFree = Math.max(0, keptFree + moreBytes);
        poll();
    }

    void endFrame(long frame) {
        if (refusalFrames > 0 && --refusalFrames == 0) {
            refusedAt = Long.MAX_VALUE;
            keptFree = 0;
        }
        if (frame % POLL_FRAMES == 0) {
            poll();
        }
    }

    void poll() {
        heaps.poll();
        long video = Math.min(heaps.available(heaps.types().videoHeap(), registry.videoBytes()), refusedAt);
        video -= Math.min(keptFree, video / 2);
        int hostHeap = unified ? heaps.types().hostHeap() : MemoryTypes.NONE;
        bytes = cap.limit(video);
        room = hostHeap == MemoryTypes.NONE
                ? bytes
                : cap.limit(video + heaps.available(hostHeap, registry.hostBytes()));
    }
}

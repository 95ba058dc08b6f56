package dev.frontrow.memory.allocation;

import dev.frontrow.memory.driver.HeapBudgets;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.BudgetThresholds;
import dev.frontrow.memory.policy.MemoryLocation;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.MemoryMode;

/**
 * How much memory we may hold. For video memory that is the least of the driver's figure, the game's cap and what a
 * recent refusal showed, less the room that is kept free for something that cannot be moved in.
 */
final class BudgetTracker {
    /** How long a refusal, or a request for room, is remembered. */
    static final int REMEMBERED_FRAMES = 300;

    private static final int POLL_FRAMES = 8;
    private static final long UNLIMITED = Long.MAX_VALUE / 2;

    private final HeapBudgets heaps;
    private final BlockRegistry registry;
    private final AllocatorConfig config;
    /** What we hold of each heap, with blocks that are being allocated. */
    private final long[] heapBytes;

    private MemoryBudget cap;
    /** The driver's figure for the video heap, less what the rest of the process holds. */
    private long available;
    /** The same for the host heap, where that is as fast as video memory; otherwise 0. */
    private long unifiedHost;

    private int refusalFrames;
    private long refusedAt;
    private long availableAtRefusal;
    /** The driver has refused just where its budget ended, so it does not page, whatever its features say. */
    private boolean enforced;

    private int requestFrames;
    private long requested;
    private long heldAtRequest;
    private long strandedBytes;

    private int headroomFrames;
    private long headroom;

    private long bytes;
    private long limit;
    private boolean keepsRoom;
    private volatile long room;

    BudgetTracker(HeapBudgets heaps, BlockRegistry registry, AllocatorConfig config) {
        this.heaps = heaps;
        this.registry = registry;
        this.config = config;
        cap = config.settings().memoryBudget();
        heapBytes = new long[heaps.types().heapCount()];
        poll();
    }

    /** The budget of the video heap. */
    long bytes() {
        return bytes;
    }

    /** The driver's own figure, with no cap. */
    long available() {
        return available;
    }

    /** What counts for pressure. An integrated GPU may have a tiny video heap, beside host memory that is as fast. */
    long room() {
        return room;
    }

    /** What moves must keep the video heap within. Where the system pages, there is no limit until the driver refuses. */
    long moveLimit() {
        return limit;
    }

    /** The same for new resources. After a refusal that may have been a one-off, they still ask a paging driver. */
    long placementLimit() {
        return config.mode() != MemoryMode.PAGEABLE || enforced || keepsRoom ? limit : UNLIMITED;
    }

    /** Whether room is being kept for a swapchain or a render target. */
    boolean keepsRoom() {
        return keepsRoom;
    }

    /**
     * Whether the heap of a memory type has room, unless that is the video heap. Some drivers grant more than a heap
     * holds, and lose the device at a later submit.
     */
    boolean otherHeapHasRoom(int type, long size, boolean mapped) {
        int heap = heaps.types().heapOf(type);
        if (heap == heaps.types().videoHeap()) {
            return true;
        }
        poll();
        long most = heaps.available(heap, heapBytes[heap]);
        // The driver needs part of the window for itself, and staging must still fit when textures fill host memory.
        boolean window = heaps.types().locationOf(type) == MemoryLocation.WINDOW;
        return heapBytes[heap] + size <= (window ? most - most / 8 : mapped ? most : BudgetThresholds.resting(most));
    }

    /** Counts bytes that are taken from a memory type's heap, or given back if negative. */
    void count(int type, long moreBytes) {
        heapBytes[heaps.types().heapOf(type)] += moreBytes;
    }

    void setCap(MemoryBudget newCap) {
        cap = newCap;
        poll();
    }

    /** The driver has said no, whatever its budget says, so for a while we believe that this many more are too many. */
    void refused(long moreBytes) {
        poll();
        long held = registry.videoBytes();
        enforced |= held <= available && held + moreBytes > available;
        refusedAt = Math.max(1, held + moreBytes - 1);
        availableAtRefusal = available;
        refusalFrames = REMEMBERED_FRAMES;
        update();
    }

    /** The driver has granted video memory, which may disprove what a refusal suggested. */
    void granted() {
        long held = registry.videoBytes();
        if (enforced || refusalFrames > 0) {
            poll();
            enforced &= held <= available;
            refusalFrames = held > refusedAt ? 0 : refusalFrames;
            update();
        }
    }

    /** Keeps room free below what is held now. While it lasts, a repeat renews it and does not add to it. 0 ends it. */
    void requestRoom(long wantedBytes) {
        if (requestFrames == 0) {
            heldAtRequest = registry.videoBytes();
            requested = 0;
        }
        requested = Math.max(requested, wantedBytes);
        requestFrames = wantedBytes > 0 && config.canMove() ? REMEMBERED_FRAMES : 0;
        poll();
    }

    /** A new resource that is wanted now has found video memory full, so for a while more is kept free for the next. */
    void spilled(long size) {
        headroom = Math.min(headroom() + size, bytes / 16);
        headroomFrames = REMEMBERED_FRAMES;
    }

    /** What to keep free for new resources, beyond the usual gap below the budget. */
    long headroom() {
        return headroomFrames > 0 ? headroom : 0;
    }

    /** Counts the bytes of a render target that has landed in host memory, or has left it if negative. */
    void countStranded(long moreBytes) {
        if (config.canMove() && !config.gpu().isIntegrated()) {
            strandedBytes += moreBytes;
            update();
        }
    }

    void endFrame(long frame) {
        refusalFrames = Math.max(0, refusalFrames - 1);
        requestFrames = Math.max(0, requestFrames - 1);
        headroomFrames = Math.max(0, headroomFrames - 1);
        if (frame % POLL_FRAMES == 0) {
            poll();
        }
    }

    void poll() {
        heaps.poll();
        available = heaps.available(heaps.types().videoHeap(), registry.videoBytes());
        int hostHeap =
                config.gpu().isDiscrete() ? MemoryTypes.NONE : heaps.types().hostHeap();
        unifiedHost = hostHeap == MemoryTypes.NONE ? 0 : heaps.available(hostHeap, heapBytes[hostHeap]);
        update();
    }

    private void update() {
        // What the driver's budget has gained since a refusal is room again.
        long refusal = refusalFrames > 0 ? refusedAt + Math.max(0, available - availableAtRefusal) : UNLIMITED;
        long video = Math.min(Math.min(available, refusal), requestFrames > 0 ? heldAtRequest : UNLIMITED);
        // Evicting everything would not help a target that is larger than the budget.
        long kept =
                (strandedBytes <= available ? strandedBytes : 0) + (requestFrames > 0 ? Math.min(requested, video) : 0);
        video = Math.max(1, video - kept);
        keepsRoom = kept > 0;
        bytes = cap.limit(video);
        room = cap.limit(video + unifiedHost);
        limit = switch (config.mode()) {
            case OFF -> UNLIMITED;
            case PAGEABLE -> enforced || keepsRoom ? video : refusal;
            default -> bytes;
        };
    }
}

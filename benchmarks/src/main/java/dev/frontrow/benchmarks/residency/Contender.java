package dev.frontrow.benchmarks.residency;

import static dev.frontrow.benchmarks.residency.Route.DRIVE;
import static dev.frontrow.benchmarks.residency.Route.HALVING;
import static dev.frontrow.benchmarks.residency.Route.JUMP;
import static dev.frontrow.benchmarks.residency.Route.SECOND_LAP;
import static dev.frontrow.benchmarks.residency.Route.SPIN;
import static dev.frontrow.benchmarks.residency.Route.SQUEEZE;

import dev.frontrow.settings.MemoryMode;
import java.util.List;

/** A way to use the allocator, on a kind of system. */
enum Contender {
    PAGEABLE("pageable", MemoryMode.PAGEABLE, Loading.BATCH),
    MANAGED("managed", MemoryMode.MANAGED, Loading.BATCH),
    OFF("off: plain VMA", MemoryMode.OFF, Loading.BATCH),
    SEPARATE("one allocation a resource", MemoryMode.PAGEABLE, Loading.SEPARATE),
    DEAF_PAGEABLE("pageable, pager ignores priorities", MemoryMode.PAGEABLE, Loading.BATCH),
    DEAF_MANAGED("managed, pager ignores priorities", MemoryMode.MANAGED, Loading.BATCH),
    STREAMED_PAGEABLE("pageable, streamed one at a time", MemoryMode.PAGEABLE, Loading.STREAMED),
    STREAMED_MANAGED("managed, streamed one at a time", MemoryMode.MANAGED, Loading.STREAMED),
    UNPLACED_PAGEABLE("pageable, no positions", MemoryMode.PAGEABLE, Loading.UNPLACED),
    UNPLACED_MANAGED("managed, no positions", MemoryMode.MANAGED, Loading.UNPLACED);

    /** How the textures come, always in a random order. */
    enum Loading {
        /** All at once, with their places. */
        BATCH,
        /** One at a time over some hundred frames, with their places. */
        STREAMED,
        /** One at a time, from an engine that gives neither places nor predictions, only what it sees. */
        UNPLACED,
        /** Each in memory of its own, which the allocator adopts. */
        SEPARATE
    }

    final String label;
    final MemoryMode mode;
    final Loading loading;

    Contender(String label, MemoryMode mode, Loading loading) {
        this.label = label;
        this.mode = mode;
        this.loading = loading;
    }

    boolean pagerHeedsPriorities() {
        return this != DEAF_PAGEABLE && this != DEAF_MANAGED;
    }

    /** The simulator's profile. One allocation a resource needs more than the usual limit of 4,096. */
    String profile() {
        boolean pages = mode != MemoryMode.MANAGED || this == DEAF_MANAGED;
        return (pages ? "nvidia-windows" : "radv") + (loading == Loading.SEPARATE ? ",allocations=65536" : "");
    }

    List<Route> routes() {
        if (this == MANAGED) {
            return List.of(DRIVE, SPIN, JUMP, SQUEEZE, HALVING);
        }
        return loading == Loading.UNPLACED ? List.of(SECOND_LAP) : List.of(DRIVE, SPIN, JUMP, SQUEEZE);
    }
}

package dev.frontrow.memory;

/**
 * How scarce video memory is. The level rises as soon as a threshold is crossed, and falls only after 60 frames in a
 * row under a lower threshold.
 */
public enum Pressure {
    /** Everything fits in the budget. */
    NONE,
    /**
     * The resources need more than 95% of the budget, so priorities decide which stay in video memory. It ends at 85%.
     */
    HIGH,
    /**
     * The blocks that are seen or pinned alone need more than 90% of the budget. Eviction cannot fix that, so the game
     * should reduce its detail. It ends at 75%.
     */
    CRITICAL
}

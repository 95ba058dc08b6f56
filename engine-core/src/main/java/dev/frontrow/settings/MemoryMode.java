package dev.frontrow.settings;

/** Who decides what stays in video memory. */
public enum MemoryMode {
    /** The best of the others that the device allows. Never {@link #OFF}. */
    AUTO,
    /** Everything stays device-local, even over budget, and priorities steer the system's pager. */
    PAGEABLE,
    /** Frontrow stays within the budget, and copies resources between video and host memory. */
    MANAGED,
    /** Nothing moves. Priorities, if the device has them, are set at allocation. */
    STATIC,
    /** The Vulkan Memory Allocator as it comes: a baseline, and a player's way out. */
    OFF
}

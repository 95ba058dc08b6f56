package dev.frontrow.settings;

/** How Frontrow decides which resources stay in video memory when they do not all fit. */
public enum MemoryMode {
    /** {@link #PAGEABLE} if the device supports it, else {@link #MANAGED} on a discrete GPU, else {@link #STATIC}. */
    AUTO,
    /**
     * Frontrow allocates everything as device-local, even beyond the budget, and updates memory priorities so that the
     * operating system pages out what is not seen. It needs {@code VK_EXT_pageable_device_local_memory}.
     */
    PAGEABLE,
    /** Frontrow stays within the budget, by copying resources between video memory and host memory itself. */
    MANAGED,
    /** Resources never move. If the device supports memory priorities, they are set once, at allocation. */
    STATIC,
    /**
     * The Vulkan Memory Allocator's default behaviour, with no priorities and no moves. Use it as a baseline for
     * measurements, or as a workaround if another mode misbehaves on a player's driver.
     */
    OFF
}

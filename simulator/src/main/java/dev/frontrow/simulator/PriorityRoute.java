package dev.frontrow.simulator;

/** How a driver offers global queue priority. */
public enum PriorityRoute {
    /** Not at all. The device is then at most Vulkan 1.3, as for the next two. */
    NONE,
    /** {@code VK_EXT_global_priority} alone, which lists no levels. */
    EXT,
    /** {@code VK_EXT_global_priority} and {@code VK_EXT_global_priority_query}. */
    EXT_QUERY,
    /** {@code VK_KHR_global_priority}. */
    KHR,
    /** Vulkan 1.4, with none of the extensions. The real driver must have 1.4. */
    CORE
}

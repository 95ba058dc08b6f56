package dev.frontrow.simulator;

/** The extension or Vulkan version through which a driver offers global queue priority. */
public enum PriorityRoute {
    /** No queue priorities. With this, {@link #EXT} and {@link #EXT_QUERY}, the device reports at most Vulkan 1.3. */
    NONE,
    /** Only {@code VK_EXT_global_priority}, which cannot list the supported priorities. */
    EXT,
    /** {@code VK_EXT_global_priority} and {@code VK_EXT_global_priority_query}. */
    EXT_QUERY,
    /** {@code VK_KHR_global_priority}. */
    KHR,
    /** Vulkan 1.4, with none of the extensions. The real driver must have 1.4. */
    CORE
}

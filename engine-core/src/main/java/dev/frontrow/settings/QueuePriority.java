package dev.frontrow.settings;

/**
 * A Vulkan global queue priority: how the GPU ranks this program's work against that of other programs. The constants
 * run from lowest to highest.
 */
public enum QueuePriority {
    /** Gives way to other programs. */
    LOW,
    /** What every program gets without asking. */
    MEDIUM,
    /** Runs ahead of ordinary programs. Drivers often grant it only to a privileged process. */
    HIGH,
    /** Runs ahead of everything, including the desktop. Drivers often grant it only to a privileged process. */
    REALTIME
}

package dev.frontrow.settings;

/** How far to step down when the driver refuses the queue priority that was asked for. */
public enum QueueFallback {
    /** As far as {@link QueuePriority#MEDIUM}, which needs no permission. A refused LOW becomes MEDIUM too. */
    MEDIUM,
    /** As far as {@link QueuePriority#HIGH}, then fail. */
    HIGH,
    /** Fail at the first refusal. */
    NONE
}

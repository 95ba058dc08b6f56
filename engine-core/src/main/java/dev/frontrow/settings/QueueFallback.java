package dev.frontrow.settings;

/** The lowest queue priority to fall back to when the driver refuses the requested one. */
public enum QueueFallback {
    /** Fall back as far as {@link QueuePriority#MEDIUM}, which needs no privilege. A refused LOW becomes MEDIUM too. */
    MEDIUM,
    /** Fall back as far as {@link QueuePriority#HIGH}, and fail if that is refused too. */
    HIGH,
    /** Fail at the first refusal. */
    NONE
}

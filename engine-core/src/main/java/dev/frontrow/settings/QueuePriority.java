package dev.frontrow.settings;

/** How a queue ranks against those of other programs on the same GPU, from lowest to highest. */
public enum QueuePriority {
    /** Gives way to other programs. */
    LOW,
    /** What every program gets without asking. */
    MEDIUM,
    /** Goes before ordinary programs. It often needs a privilege. */
    HIGH,
    /** Goes before everything, the desktop included. It often needs a privilege. */
    REALTIME
}

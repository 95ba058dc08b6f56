package dev.frontrow.device;

import dev.frontrow.settings.QueuePriority;
import java.io.Serializable;

/**
 * One step of the ladder: a level that was tried or skipped.
 *
 * @param level the level
 * @param outcome what became of it
 * @param vkResult the driver's error if it refused, and otherwise 0
 * @param reason why, in a player's words
 * @param advice what could unlock the level on this system; empty if it was accepted
 */
public record QueueAttempt(QueuePriority level, Outcome outcome, int vkResult, String reason, String advice)
        implements Serializable {
    /** What became of a level. */
    public enum Outcome {
        /** The driver created the device. Nothing reads a priority back, so this does not prove an effect. */
        ACCEPTED,
        /** The driver was asked, and gave an error. */
        REFUSED,
        /** Skipped, because the queue family does not list it. */
        UNLISTED,
        /** Skipped, because the driver has no queue priorities. */
        UNSUPPORTED
    }
}

package dev.frontrow.device;

import dev.frontrow.settings.QueuePriority;
import java.io.Serializable;

/**
 * The result of trying, or skipping, one queue priority while creating a device.
 *
 * @param level the queue priority
 * @param outcome whether it was accepted, refused or skipped
 * @param vkResult the {@code VkResult} if the driver refused it, and otherwise 0
 * @param reason the reason for the outcome, in words that a player can read
 * @param advice what might make this priority available on this system; empty if it was accepted
 */
public record QueueAttempt(QueuePriority level, Outcome outcome, int vkResult, String reason, String advice)
        implements Serializable {
    /** What happened to a queue priority. */
    public enum Outcome {
        /**
         * The driver created the device. Vulkan cannot read a priority back, so this does not prove that it has an
         * effect.
         */
        ACCEPTED,
        /** The priority was requested, and the driver returned an error. */
        REFUSED,
        /** Skipped, because the driver does not list this priority for the queue family. */
        UNLISTED,
        /** Skipped, because the driver has no queue priorities. */
        UNSUPPORTED
    }
}

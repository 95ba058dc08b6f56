package dev.frontrow.device;

import dev.frontrow.settings.QueuePriority;
import java.util.List;

/**
 * The queue priority that was requested, the one that the driver accepted, and the attempts in between.
 *
 * @param requested the {@code queue.priority} setting
 * @param accepted the priority that the device was created with
 * @param attempts each priority that was tried or skipped, from the requested one to the accepted one
 */
public record QueuePriorityResult(QueuePriority requested, QueuePriority accepted, List<QueueAttempt> attempts) {
    /** Copies the list. */
    public QueuePriorityResult {
        attempts = List.copyOf(attempts);
    }

    /** Whether the accepted priority differs from the requested one. */
    public boolean fellBack() {
        return accepted != requested;
    }

    /** One line for a player or a log: both priorities, why any was refused, and what might help. */
    @Override
    public String toString() {
        return RefusalMessages.accepted(this);
    }
}

package dev.frontrow.device;

import dev.frontrow.settings.QueuePriority;
import java.util.List;

/**
 * The queue priority that was asked for, the one that the driver accepted, and the way from one to the other.
 *
 * @param requested the {@code queue.priority} setting
 * @param accepted the level at which the device was created
 * @param attempts each level in turn, from the requested one to the accepted one
 */
public record QueuePriorityResult(QueuePriority requested, QueuePriority accepted, List<QueueAttempt> attempts) {
    /** Copies the list. */
    public QueuePriorityResult {
        attempts = List.copyOf(attempts);
    }

    /** Whether the accepted level is not the requested one. */
    public boolean fellBack() {
        return accepted != requested;
    }

    /** The whole story in one line, fit to show a player. */
    @Override
    public String toString() {
        return RefusalMessages.accepted(this);
    }
}

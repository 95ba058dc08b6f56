package dev.frontrow.device;

import dev.frontrow.DeviceException;
import java.util.List;

/**
 * Thrown when the driver accepts none of the queue priorities that {@code queue.fallback} allows. The message says why,
 * and what might help.
 */
public final class QueueRefusedException extends DeviceException {
    private static final long serialVersionUID = 1;

    /** An array, so that it can be serialized. */
    private final QueueAttempt[] attempts;

    QueueRefusedException(String message, List<QueueAttempt> attempts) {
        super(message);
        this.attempts = attempts.toArray(QueueAttempt[]::new);
    }

    /** Each priority that was tried or skipped, starting with the requested one. */
    public List<QueueAttempt> attempts() {
        return List.of(attempts);
    }
}

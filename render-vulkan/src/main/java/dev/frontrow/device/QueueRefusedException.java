package dev.frontrow.device;

import dev.frontrow.DeviceException;
import java.util.List;

/** The driver accepted no level that {@code queue.fallback} allows. The message says why, and what could help. */
public final class QueueRefusedException extends DeviceException {
    private static final long serialVersionUID = 1;

    /** An array, so that it can be serialized. */
    private final QueueAttempt[] attempts;

    QueueRefusedException(String message, List<QueueAttempt> attempts) {
        super(message);
        this.attempts = attempts.toArray(QueueAttempt[]::new);
    }

    /** Each level that was tried or skipped, the requested one first. */
    public List<QueueAttempt> attempts() {
        return List.of(attempts);
    }
}

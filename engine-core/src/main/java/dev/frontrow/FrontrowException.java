package dev.frontrow;

import org.jspecify.annotations.Nullable;

/**
 * A failure that is not a bug in the calling code, such as a damaged file or a lost device. Its message is suitable for
 * showing to a player.
 *
 * <p>Misuse of the API throws {@link IllegalArgumentException} or {@link IllegalStateException} instead.
 */
public abstract class FrontrowException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FrontrowException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

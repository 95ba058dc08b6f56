package dev.frontrow;

import org.jspecify.annotations.Nullable;

/**
 * A failure that is not a bug in the caller, with a message fit to show a player.
 *
 * <p>Misuse of the API throws {@link IllegalArgumentException} or {@link IllegalStateException} instead.
 */
public abstract class FrontrowException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FrontrowException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

package dev.frontrow;

import org.jspecify.annotations.Nullable;

/** Thrown when a file or a setting cannot be used. The message names it, and says which part is wrong. */
public final class BadInputException extends FrontrowException {
    private static final long serialVersionUID = 1;

    /** Creates an exception with no cause. */
    public BadInputException(String message) {
        super(message, null);
    }

    /** Creates an exception that wraps the failure of a parser or of the file system. */
    public BadInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

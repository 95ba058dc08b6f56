package dev.frontrow;

import org.jspecify.annotations.Nullable;

/** Thrown when the GPU or its driver cannot do what was asked. */
public class DeviceException extends FrontrowException {
    private static final long serialVersionUID = 1;

    /** Creates an exception with no cause. */
    public DeviceException(String message) {
        super(message, null);
    }

    /** Creates an exception that wraps a failure to load or call the driver. */
    public DeviceException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

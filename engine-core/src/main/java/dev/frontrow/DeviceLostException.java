package dev.frontrow;

/** The driver has lost the device. Close whatever was built on it, then build it again. */
public final class DeviceLostException extends DeviceException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message says which call found the loss. */
    public DeviceLostException(String message) {
        super(message);
    }

    /** Creates an exception for a failure after which the device's content cannot be trusted. */
    public DeviceLostException(String message, Throwable cause) {
        super(message, cause);
    }
}

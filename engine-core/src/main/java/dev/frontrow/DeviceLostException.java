package dev.frontrow;

/**
 * Thrown when the Vulkan device is lost, as after a driver reset. To recover, close the renderer or allocator that used
 * the device, and create a new one.
 */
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

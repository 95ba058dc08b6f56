package dev.frontrow;

/** The driver has no memory left for a request. What was allocated before it is unharmed. */
public final class OutOfGpuMemoryException extends DeviceException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message says what was being allocated. */
    public OutOfGpuMemoryException(String message) {
        super(message);
    }
}

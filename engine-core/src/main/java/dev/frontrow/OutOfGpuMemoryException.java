package dev.frontrow;

/** Thrown when there is not enough GPU memory for an allocation. Earlier allocations stay valid. */
public final class OutOfGpuMemoryException extends DeviceException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message says what was being allocated. */
    public OutOfGpuMemoryException(String message) {
        super(message);
    }
}

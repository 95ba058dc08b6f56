package dev.frontrow.simulator;

import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** What the simulator knows of one live {@code VkDevice}. */
final class SimulatedDevice {
    final long handle;
    final long gpu;
    final Set<String> features;

    /** The answer that a driver which refuses late has kept for the first use of a queue, or success. */
    final int lateRefusal;

    /** Queue calls share it. Draining a lost device needs every queue to itself. */
    final ReadWriteLock queues = new ReentrantReadWriteLock();

    volatile boolean lost;

    SimulatedDevice(long handle, long gpu, Set<String> features, int lateRefusal) {
        this.handle = handle;
        this.gpu = gpu;
        this.features = features;
        this.lateRefusal = lateRefusal;
    }
}

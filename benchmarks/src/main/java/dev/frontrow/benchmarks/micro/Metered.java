package dev.frontrow.benchmarks.micro;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.settings.Settings;

/** An allocator on a device of its own, and what the driver's priority calls have cost since the last reading. */
final class Metered implements AutoCloseable {
    /** The name of the JMH counter that is taken off a benchmark's time. */
    static final String DRIVER_NANOS = "driverPriorityNanos";

    record Reading(double calls, double nanos) {}

    private final VulkanContext context = MicroBenchmarks.openDevice();
    final GpuAllocator allocator = GpuAllocator.create(context.device(), context.memoryFeatures(), Settings.load());
    long operations;

    private MemoryStatistics last = allocator.statistics();

    /** The cost for each operation. */
    Reading read() {
        MemoryStatistics now = allocator.statistics();
        var reading = new Reading(
                (double) (now.priorityCalls() - last.priorityCalls()) / operations,
                (double) (now.priorityCallNanos() - last.priorityCallNanos()) / operations);
        last = now;
        operations = 0;
        return reading;
    }

    @Override
    public void close() {
        allocator.close();
        context.close();
    }
}

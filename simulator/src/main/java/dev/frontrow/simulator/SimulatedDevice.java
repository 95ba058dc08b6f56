package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.LongStream;
import org.lwjgl.system.MemoryStack;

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

    private final HookRegistry hooks;
    private final Map<String, Long> realCommands = new ConcurrentHashMap<>();

    SimulatedDevice(HookRegistry hooks, long handle, long gpu, Set<String> features, int lateRefusal) {
        this.hooks = hooks;
        this.handle = handle;
        this.gpu = gpu;
        this.features = features;
        this.lateRefusal = lateRefusal;
    }

    /** Calls the real driver past the hooks, with this device as the first argument. */
    int callReal(String command, long... rest) {
        long function = realCommands.computeIfAbsent(command, name -> {
            try (MemoryStack stack = stackPush()) {
                return hooks.callLoader("vkGetDeviceProcAddr", handle, memAddress(stack.ASCII(name)));
            }
        });
        return (int) Upcalls.callDown(
                function,
                LongStream.concat(LongStream.of(handle), LongStream.of(rest)).toArray());
    }
}

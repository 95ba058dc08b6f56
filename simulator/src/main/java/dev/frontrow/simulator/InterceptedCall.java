package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VkBaseInStructure;

/** One Vulkan call on its way through the hooks to the real driver. Closing it undoes its edits. */
final class InterceptedCall implements AutoCloseable {
    /** Answers a call, usually by way of {@link #proceed}. A command that returns nothing ignores the answer. */
    @FunctionalInterface
    interface Hook {
        long answer(InterceptedCall call);
    }

    private final long[] arguments;
    private final List<Hook> hooks;
    private final long real;
    private final Deque<Runnable> undo = new ArrayDeque<>(0);
    private int nextHook;

    InterceptedCall(long[] arguments, List<Hook> hooks, long real) {
        this.arguments = arguments;
        this.hooks = hooks;
        this.real = real;
    }

    /** A handle, a pointer or a 64-bit argument. */
    long word(int index) {
        return arguments[index];
    }

    int integer(int index) {
        return (int) arguments[index];
    }

    /** Changes an argument for the remaining hooks and the driver. The earlier hooks still see their own. */
    void replace(int index, long value) {
        arguments[index] = value;
    }

    /** Runs the remaining hooks, then the real function. */
    long proceed() {
        if (nextHook == hooks.size()) {
            return Upcalls.callDown(real, arguments);
        }
        long[] own = arguments.clone();
        try {
            return hooks.get(nextHook++).answer(this);
        } finally {
            System.arraycopy(own, 0, arguments, 0, own.length);
        }
    }

    int proceedForResult() {
        return (int) proceed();
    }

    /** Changes a field of the caller's until the call returns. A chain cannot be copied: its sizes are unknown. */
    void edit(long field, int value) {
        int old = memGetInt(field);
        undo.push(() -> memPutInt(field, old));
        memPutInt(field, value);
    }

    void editPointer(long field, long value) {
        long old = memGetAddress(field);
        undo.push(() -> memPutAddress(field, old));
        memPutAddress(field, value);
    }

    /** Hides a struct in a chain from the real driver. */
    void unlink(long head, int type) {
        for (long at = head; next(at) != NULL; at = next(at)) {
            if (memGetInt(next(at)) == type) {
                editPointer(at + VkBaseInStructure.PNEXT, next(next(at)));
                return;
            }
        }
    }

    /** Zeroed native memory that lasts until the call returns. */
    long scratch(long bytes) {
        long address = MemoryUtil.nmemCallocChecked(1, Math.max(bytes, 1));
        undo.push(() -> MemoryUtil.nmemFree(address));
        return address;
    }

    @Override
    public void close() {
        undo.forEach(Runnable::run);
    }

    /** The struct of a type in the chain after {@code head}, or NULL. */
    static long find(long head, int type) {
        long at = next(head);
        while (at != NULL && memGetInt(at) != type) {
            at = next(at);
        }
        return at;
    }

    static long next(long struct) {
        return memGetAddress(struct + VkBaseInStructure.PNEXT);
    }
}

package dev.frontrow.render;

import dev.frontrow.DeviceLostException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Calls a game's code from inside a frame. A frame that has begun must be submitted, since it may hold the only copy of
 * a texture that has moved, so what goes wrong on the way is kept and thrown at the end.
 */
final class GameCallbacks {
    private final List<FrameRecorder> recorders = new ArrayList<>();
    private final Frame frame;
    private final DoubleConsumer progress;
    private @Nullable Throwable failure;

    GameCallbacks(Frame frame, DoubleConsumer progress) {
        this.frame = frame;
        this.progress = progress;
    }

    void add(FrameRecorder recorder) {
        recorders.add(recorder);
    }

    boolean remove(FrameRecorder recorder) {
        return recorders.remove(recorder);
    }

    boolean records() {
        return !recorders.isEmpty();
    }

    void record(BiConsumer<FrameRecorder, Frame> stage, VkCommandBuffer commands, long number) {
        frame.open(commands, number);
        for (int i = 0; i < recorders.size(); i++) {
            try {
                stage.accept(recorders.get(i), frame);
            } catch (RuntimeException | Error e) {
                defer(e);
            }
        }
        frame.shut();
    }

    void progress(double share) {
        try {
            progress.accept(share);
        } catch (RuntimeException | Error e) {
            defer(e);
        }
    }

    void release() {
        for (int i = recorders.size() - 1; i >= 0; i--) {
            try {
                recorders.get(i).release();
            } catch (RuntimeException | Error e) {
                defer(e);
            }
        }
    }

    /** Keeps a failure for the end of the frame, unless it is a lost device, which nothing outlives. */
    void survive(Throwable problem) {
        if (problem instanceof DeviceLostException lost) {
            throw lost;
        }
        defer(problem);
    }

    void defer(Throwable problem) {
        if (failure == null) {
            failure = problem;
        } else if (!problem.equals(failure)) {
            failure.addSuppressed(problem);
        }
    }

    /** Throws the first failure since the last call, if there was one. */
    void throwDeferred() {
        Throwable first = failure;
        failure = null;
        if (first instanceof Error error) {
            throw error;
        }
        if (first != null) {
            throw (RuntimeException) first;
        }
    }

    /** Drops a failure that a worse one has overtaken. */
    void forget() {
        failure = null;
    }
}

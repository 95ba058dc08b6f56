package dev.frontrow.render;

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
final class GameCode {
    private final List<FrameRecorder> recorders = new ArrayList<>();
    private final Frame frame;
    private final DoubleConsumer progress;
    private @Nullable RuntimeException failure;

    GameCode(Frame frame, DoubleConsumer progress) {
        this.frame = frame;
        this.progress = progress;
    }

    void add(FrameRecorder recorder) {
        recorders.add(recorder);
    }

    boolean records() {
        return !recorders.isEmpty();
    }

    void record(BiConsumer<FrameRecorder, Frame> stage, VkCommandBuffer commands, long number) {
        frame.open(commands, number);
        for (int i = 0; i < recorders.size(); i++) {
            try {
                stage.accept(recorders.get(i), frame);
            } catch (RuntimeException e) {
                defer(e);
            }
        }
        frame.shut();
    }

    void progress(double share) {
        try {
            progress.accept(share);
        } catch (RuntimeException e) {
            defer(e);
        }
    }

    void release() {
        for (int i = recorders.size() - 1; i >= 0; i--) {
            try {
                recorders.get(i).release();
            } catch (RuntimeException e) {
                defer(e);
            }
        }
    }

    void defer(@Nullable RuntimeException problem) {
        if (failure == null) {
            failure = problem;
        } else if (problem != null && problem != failure) {
            failure.addSuppressed(problem);
        }
    }

    /** The first failure since the last call, or null. */
    @Nullable
    RuntimeException takeFailure() {
        RuntimeException first = failure;
        failure = null;
        return first;
    }
}

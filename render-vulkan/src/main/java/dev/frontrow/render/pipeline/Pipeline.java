package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_COUNTER_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK13.vkCmdSetCullMode;
import static org.lwjgl.vulkan.VK13.vkCmdSetFrontFace;

import dev.frontrow.render.gpu.Workers;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A {@code VkPipeline} that a worker compiles, once for each {@link RenderMode} that it is used in. For the render thread. */
public final class Pipeline {
    /** The pipeline in one mode. */
    private static final class Compile {
        @Nullable
        FutureTask<Long> task;

        boolean failed;
        long handle;
    }

    private final int index;
    private final PipelineDescription description;
    private final Function<RenderMode, FutureTask<Long>> compiler;
    private final Map<RenderMode, Compile> byMode = new HashMap<>();
    private RenderMode mode;
    private Compile current;

    Pipeline(
            int index,
            PipelineDescription description,
            RenderMode frameMode,
            Function<RenderMode, FutureTask<Long>> compiler) {
        this.index = index;
        this.description = description;
        this.compiler = compiler;
        mode = frameMode.seenBy(description);
        current = new Compile();
        byMode.put(mode, current);
    }

    /** Its number in the {@link PipelineCache}. */
    public int index() {
        return index;
    }

    /** Starts compiling, unless that is under way or done. After a failure has been thrown, it tries again. */
    public Pipeline start() {
        if (current.task == null || current.failed) {
            current.task = compiler.apply(mode);
            current.failed = false;
        }
        return this;
    }

    /**
     * Whether it can be bound. It is started if it has never been.
     *
     * @param wait whether to wait for the compile
     * @throws dev.frontrow.DeviceException if the driver could not compile it
     */
    public boolean isReady(boolean wait) {
        FutureTask<Long> task = Objects.requireNonNull(current.task != null ? current.task : start().current.task);
        if (current.handle == VK_NULL_HANDLE && (wait || task.isDone())) {
            current.failed = true;
            current.handle = Workers.finish(task);
            current.failed = false;
        }
        return current.handle != VK_NULL_HANDLE;
    }

    /** Compiles it if need be, and waits for that. It throws as {@link #isReady} does. */
    public void await() {
        start().isReady(true);
    }

    /** Binds a pipeline that {@linkplain #isReady is ready}, with the dynamic state that every pipeline has. */
    public void bind(VkCommandBuffer commands, int cullMode, boolean mirrored) {
        vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, current.handle);
        vkCmdSetCullMode(commands, cullMode);
        vkCmdSetFrontFace(commands, mirrored ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE);
    }

    void setMode(RenderMode frameMode) {
        mode = frameMode.seenBy(description);
        current = byMode.computeIfAbsent(mode, key -> new Compile());
    }
}

package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_COUNTER_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK13.vkCmdSetCullMode;
import static org.lwjgl.vulkan.VK13.vkCmdSetFrontFace;

import dev.frontrow.render.gpu.Workers;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A {@code VkPipeline} that a worker compiles. For the render thread. */
public final class Pipeline {
    private final int index;
    private final Supplier<FutureTask<Long>> compiler;
    private @Nullable FutureTask<Long> compiling;
    private boolean failed;
    private long handle;

    Pipeline(int index, Supplier<FutureTask<Long>> compiler) {
        this.index = index;
        this.compiler = compiler;
    }

    /** Its number in the {@link PipelineCache}. */
    public int index() {
        return index;
    }

    /** Starts compiling, unless that is under way or done. After a failure has been thrown, it tries again. */
    public Pipeline start() {
        if (compiling == null || failed) {
            compiling = compiler.get();
            failed = false;
        }
        return this;
    }

    /**
     * Whether it can be bound. It must have been started.
     *
     * @param wait whether to wait for the compile
     * @throws dev.frontrow.DeviceException if the driver could not compile it
     */
    public boolean isReady(boolean wait) {
        FutureTask<Long> task = Objects.requireNonNull(compiling);
        if (handle == VK_NULL_HANDLE && (wait || task.isDone())) {
            failed = true;
            handle = Workers.finish(task);
            failed = false;
        }
        return handle != VK_NULL_HANDLE;
    }

    /** Binds a pipeline that {@linkplain #isReady is ready}, with the dynamic state that every pipeline has. */
    public void bind(VkCommandBuffer commands, int cullMode, boolean mirrored) {
        vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, handle);
        vkCmdSetCullMode(commands, cullMode);
        vkCmdSetFrontFace(commands, mirrored ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE);
    }
}

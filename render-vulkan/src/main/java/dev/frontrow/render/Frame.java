package dev.frontrow.render;

import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.pass.RenderTargets;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** The frame that a {@link FrameRecorder} is recording into. Outside that call, its methods throw {@link IllegalStateException}. */
public final class Frame {
    private final RenderTargets targets;
    private @Nullable VkCommandBuffer commands;
    private long number;

    Frame(RenderTargets targets) {
        this.targets = targets;
    }

    /** The command buffer, which goes to the graphics queue. */
    public VkCommandBuffer commands() {
        if (commands == null) {
            throw new IllegalStateException("A frame can be used only inside a call of a FrameRecorder");
        }
        return commands;
    }

    /** Counts the calls of {@code render}, from 0. */
    public long number() {
        commands();
        return number;
    }

    /** How many frames can be in flight. */
    public int slots() {
        commands();
        return Timeline.FRAMES_IN_FLIGHT;
    }

    /** From 0 to below {@link #slots()}. The last frame that had the same one has finished. */
    public int slot() {
        return (int) (number() % slots());
    }

    /** In pixels. */
    public int width() {
        return targets().width();
    }

    /** In pixels. */
    public int height() {
        return targets().height();
    }

    /** The picture's {@code VkImage}, which can be drawn to, sampled and copied. It changes with the size. */
    public long image() {
        return targets().picture.resource.handle();
    }

    /** A {@code VkImageView} of {@link #image()}. */
    public long imageView() {
        return targets().picture.view();
    }

    /** The picture's {@code VkFormat}: {@code R8G8B8A8_SRGB} or {@code B8G8R8A8_SRGB}. It never changes. */
    public int colorFormat() {
        return targets().format().color();
    }

    /** The {@code VkFormat} of the scene's depth. It never changes. */
    public int depthFormat() {
        return targets().format().depth();
    }

    /** The samples a pixel has inside the scene's pass. Only {@link VulkanRenderer#apply} changes it. */
    public int samples() {
        return targets().format().samples();
    }

    void open(VkCommandBuffer recording, long frameNumber) {
        commands = recording;
        number = frameNumber;
    }

    void shut() {
        commands = null;
    }

    private RenderTargets targets() {
        commands();
        return targets;
    }
}

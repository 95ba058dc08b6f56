package dev.frontrow.render;

import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.pass.RenderTargets;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * The frame that a {@link FrameRecorder} is recording into. It is valid only during the recorder's call; at any other
 * time its methods throw {@link IllegalStateException}.
 */
public final class Frame {
    private final RenderTargets targets;
    private @Nullable VkCommandBuffer commands;
    private long number;

    Frame(RenderTargets targets) {
        this.targets = targets;
    }

    /** The frame's command buffer, which will be submitted to the graphics queue. */
    public VkCommandBuffer commands() {
        if (commands == null) {
            throw new IllegalStateException("A frame can be used only inside a call of a FrameRecorder");
        }
        return commands;
    }

    /** The frame's number: 0 for the first frame, and one more for each later one. */
    public long number() {
        commands();
        return number;
    }

    /** How many frames can be in flight. */
    public int slots() {
        commands();
        return Timeline.FRAMES_IN_FLIGHT;
    }

    /**
     * An index for per-frame resources, from 0 to {@code slots() - 1}. The GPU has finished the previous frame that had
     * the same index, so its resources can be reused.
     */
    public int slot() {
        return (int) (number() % slots());
    }

    /** The picture's width in pixels. */
    public int width() {
        return targets().width();
    }

    /** The picture's height in pixels. */
    public int height() {
        return targets().height();
    }

    /**
     * The {@code VkImage} that holds the finished picture. It can be used as a colour attachment, sampled and copied.
     * The handle changes when the picture is resized.
     */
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

    /** The {@code VkFormat} of the scene's depth buffer. It never changes. */
    public int depthFormat() {
        return targets().format().depth();
    }

    /** The MSAA sample count of the scene's pass. Only {@link VulkanRenderer#apply} changes it. */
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

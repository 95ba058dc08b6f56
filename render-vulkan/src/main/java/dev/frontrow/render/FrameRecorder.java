package dev.frontrow.render;

/**
 * Records a game's own Vulkan commands into each frame that is drawn, for UI or effects.
 *
 * <p>The methods run on the renderer's thread, inside {@code render}, and must leave the command buffer as they found
 * it: recording, and inside or outside the pass. Bound state need not be restored. If one throws, the frame is still
 * submitted, and {@code render} then throws the same exception.
 *
 * <p>Create resources with {@link VulkanRenderer#allocator()}, and report those that follow visibility with its {@code
 * seen} from here. Write a host buffer only when the frames that read it have finished: keep one for each {@link
 * Frame#slot()}.
 */
public interface FrameRecorder {
    /** Before the scene, outside any pass: the place for copies and compute. */
    default void beforeScene(Frame frame) {}

    /**
     * Inside the scene's pass, after all its views, with its depth: 1 near, 0 far. Build pipelines for dynamic rendering
     * with the frame's two formats and its samples, and set a viewport and a scissor.
     */
    default void inScene(Frame frame) {}

    /**
     * After the scene, outside any pass. {@link Frame#image()} is then the finished picture, with one sample, in {@code
     * VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL}, and must be left in that layout. Barriers for all stages come before
     * and after.
     */
    default void afterScene(Frame frame) {}

    /** Once, when it is removed or the renderer closes. No frame uses its objects any more, and the device is still there: destroy what you created. */
    default void release() {}
}

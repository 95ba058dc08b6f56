package dev.frontrow.render;

/**
 * Records a game's own Vulkan commands into each frame that is drawn, for UI or effects. Register one with
 * {@link VulkanRenderer#addRecorder}.
 *
 * <p>The methods run on the renderer's thread, inside {@code render}. Each must leave the command buffer recording, and
 * inside or outside a render pass as it found it. It need not restore bound state. If a method throws, the frame is
 * still submitted, and {@code render} then rethrows the exception.
 *
 * <p>Create resources with {@link VulkanRenderer#allocator()}. Report the textures and geometry that you draw to the
 * allocator's {@code seen} method from here. Do not write to a mapped buffer while a frame in flight may read it: keep
 * one buffer for each {@link Frame#slot()}.
 */
public interface FrameRecorder {
    /** Called before the scene is drawn, outside any render pass. Record copies and compute work here. */
    default void beforeScene(Frame frame) {}

    /**
     * Called inside the scene's render pass, after all views are drawn. The scene's depth buffer is bound, with
     * reversed depth: 1 is near and 0 is far. Create pipelines for dynamic rendering with {@link Frame#colorFormat},
     * {@link Frame#depthFormat} and {@link Frame#samples}, and set your own viewport and scissor.
     */
    default void inScene(Frame frame) {}

    /**
     * Called after the scene and the overlay are drawn, outside any render pass. {@link Frame#image()} holds the
     * finished, single-sampled picture in {@code VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL}, and must be left in that
     * layout. The renderer records a barrier for all stages before and after this call.
     */
    default void afterScene(Frame frame) {}

    /**
     * Called once, when the recorder is removed or the renderer closes. Destroy your Vulkan objects here: the GPU has
     * finished with them, and the device still exists.
     */
    default void release() {}
}

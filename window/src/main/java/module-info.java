import org.jspecify.annotations.NullMarked;

/**
 * An optional window for Vulkan, with keyboard and mouse input, built on GLFW.
 *
 * @since 1.1
 */
@NullMarked
module dev.frontrow.window {
    requires transitive dev.frontrow.core;
    requires transitive org.lwjgl.vulkan;
    requires org.lwjgl.glfw;

    exports dev.frontrow.window;
}

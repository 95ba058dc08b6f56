import org.jspecify.annotations.NullMarked;

/** A window for Vulkan, with keyboard and mouse, on GLFW. */
@NullMarked
module dev.frontrow.window {
    requires transitive dev.frontrow.core;
    requires transitive org.lwjgl.vulkan;
    requires org.lwjgl.glfw;

    exports dev.frontrow.window;
}

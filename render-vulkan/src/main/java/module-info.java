import org.jspecify.annotations.NullMarked;

/** The Vulkan renderer, and device creation with a high queue priority that falls back if the driver refuses it. */
@NullMarked
@SuppressWarnings("module") // The qualified export names a module that is built after this one.
module dev.frontrow.render {
    requires transitive dev.frontrow.core;
    requires transitive dev.frontrow.memory;
    requires transitive org.lwjgl.vulkan;
    requires jdk.jfr;

    exports dev.frontrow.device;
    exports dev.frontrow.render;
    exports dev.frontrow.render.context to
            dev.frontrow.benchmarks;
    exports dev.frontrow.render.glsl to
            dev.frontrow.shaders;
}

import org.jspecify.annotations.NullMarked;

/** Frontrow's settings, scene data, culling and mip streaming policy. This module does not use Vulkan. */
@NullMarked
@SuppressWarnings("module") // The qualified exports name modules that are built after this one.
module dev.frontrow.core {
    requires transitive org.joml;
    requires static transitive org.jspecify;

    exports dev.frontrow;
    exports dev.frontrow.scene;
    exports dev.frontrow.settings;
    exports dev.frontrow.streaming;
    exports dev.frontrow.animation to
            dev.frontrow.benchmarks,
            dev.frontrow.render;
    exports dev.frontrow.demand to
            dev.frontrow.benchmarks,
            dev.frontrow.render;
    exports dev.frontrow.lighting to
            dev.frontrow.benchmarks,
            dev.frontrow.render;
    exports dev.frontrow.shader to
            dev.frontrow.render,
            dev.frontrow.shaders;
    exports dev.frontrow.text to
            dev.frontrow.shaders,
            dev.frontrow.assets,
            dev.frontrow.benchmarks,
            dev.frontrow.memory,
            dev.frontrow.render,
            dev.frontrow.samples;
    exports dev.frontrow.visibility to
            dev.frontrow.benchmarks,
            dev.frontrow.memory,
            dev.frontrow.render;
    exports dev.frontrow.world to
            dev.frontrow.benchmarks,
            dev.frontrow.render;
}

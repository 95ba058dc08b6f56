import org.jspecify.annotations.NullMarked;

/** A Vulkan memory allocator, built on VMA, that keeps what the player sees in video memory. */
@NullMarked
@SuppressWarnings("module") // The qualified export names modules that are built after this one.
module dev.frontrow.memory {
    requires transitive dev.frontrow.core;
    requires transitive org.lwjgl.vulkan;
    requires org.lwjgl.vma;
    requires jdk.jfr;

    exports dev.frontrow.memory;
    exports dev.frontrow.memory.driver to
            dev.frontrow.benchmarks,
            dev.frontrow.render;
}

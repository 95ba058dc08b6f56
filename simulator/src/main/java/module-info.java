import org.jspecify.annotations.NullMarked;

/**
 * A test tool that makes the real Vulkan driver behave like another one, and models the operating system's paging of
 * video memory.
 */
@NullMarked
module dev.frontrow.simulator {
    requires org.lwjgl.vulkan;
    requires static transitive org.jspecify;

    exports dev.frontrow.simulator;
}

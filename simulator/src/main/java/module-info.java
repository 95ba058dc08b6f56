import org.jspecify.annotations.NullMarked;

/** Imitates other Vulkan drivers over the real one, and models a pager. */
@NullMarked
module dev.frontrow.simulator {
    requires org.lwjgl.vulkan;
    requires static transitive org.jspecify;

    exports dev.frontrow.simulator;
}

import org.jspecify.annotations.NullMarked;

/** Compiles a game's own material shaders, at run time or at build time. */
@NullMarked
module dev.frontrow.shaders {
    requires transitive dev.frontrow.core;
    requires dev.frontrow.render;
    requires org.lwjgl.shaderc;

    exports dev.frontrow.shaders;
}

import org.jspecify.annotations.NullMarked;

/**
 * Compiles a game's custom material shaders from GLSL, at run time or at build time.
 *
 * @since 1.1
 */
@NullMarked
module dev.frontrow.shaders {
    requires transitive dev.frontrow.core;
    requires dev.frontrow.render;
    requires org.lwjgl.shaderc;

    exports dev.frontrow.shaders;
}

package dev.frontrow.scene;

import dev.frontrow.shader.ShaderFile;
import java.util.List;

/**
 * A game's own GLSL for a material's surface, and optionally its vertices, once it is compiled. {@code ShaderCompiler}, in
 * the optional artifact {@code frontrow-shaders}, makes one at run time or at build time. Immutable, and safe to share
 * between threads and renderers.
 *
 * <p>It is compiled into one release's own shaders, and draws only with a release that has the same. Like a class file, it
 * is code: load only shaders that you trust.
 */
public final class SurfaceShader {
    final ShaderFile file;

    private SurfaceShader(ShaderFile file) {
        this.file = file;
    }

    /**
     * Takes the bytes of a compiled shader, which are copied.
     *
     * @throws dev.frontrow.BadInputException if they are something else, or damaged
     */
    public static SurfaceShader of(byte[] compiled) {
        return new SurfaceShader(ShaderFile.parse(compiled.clone()));
    }

    /** The bytes that {@link #of} takes. */
    public byte[] toBytes() {
        return file.toBytes();
    }

    /** The name shown in messages. */
    public String name() {
        return file.name();
    }

    /** The GLSL that it was compiled from. */
    public String source() {
        return file.source();
    }

    /** The names of its float and vector uniforms, for {@link Material.Builder#parameter}. */
    public List<String> parameters() {
        return file.parameters().stream().map(ShaderFile.Parameter::name).toList();
    }

    /** The names of its textures, for {@link Material.Builder#texture}. */
    public List<String> textures() {
        return file.textures();
    }

    /** Whether it has a {@code vertex} function. */
    public boolean movesVertices() {
        return file.movesVertices();
    }

    @Override
    public String toString() {
        return "shader '" + name() + "'";
    }
}

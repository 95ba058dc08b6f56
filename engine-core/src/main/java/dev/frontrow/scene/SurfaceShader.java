package dev.frontrow.scene;

import dev.frontrow.shader.ShaderFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled custom shader for a {@link Material}: a game's GLSL that modifies the surface and, optionally, moves its
 * vertices. {@code ShaderCompiler}, in the optional artifact {@code frontrow-shaders}, creates one at run time or at
 * build time. Immutable, and safe to share between threads and renderers.
 *
 * <p>The game's code is compiled together with Frontrow's built-in shaders, so it must be compiled again for a release
 * in which those have changed. A compiled shader is executable code, like a class file: load only shaders that you
 * trust.
 *
 * @since 1.1
 */
public final class SurfaceShader {
    final ShaderFile file;
    private final int hash;

    private SurfaceShader(ShaderFile file) {
        this.file = file;
        hash = file.hashCode();
    }

    /**
     * Loads a compiled shader from the bytes that {@link #toBytes} or {@code ShaderCompiler} wrote. They are copied.
     *
     * @throws dev.frontrow.BadInputException if the bytes are not a compiled shader, or are damaged
     */
    public static SurfaceShader of(byte[] compiled) {
        return new SurfaceShader(ShaderFile.parse(compiled.clone()));
    }

    /** Serialises the shader, for {@link #of} to load later. */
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

    /** Shaders with the same bytes are equal. A renderer keeps one set of pipelines for them, however often they are loaded. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SurfaceShader shader && hash == shader.hash && file.equals(shader.file);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "shader '" + name() + "'";
    }
}

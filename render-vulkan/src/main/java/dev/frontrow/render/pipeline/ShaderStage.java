package dev.frontrow.render.pipeline;

import dev.frontrow.BadInputException;
import dev.frontrow.render.glsl.ShaderTemplates;
import dev.frontrow.scene.SurfaceShader;
import dev.frontrow.shader.ShaderFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The SPIR-V of one stage.
 *
 * @param name a file in {@code src/main/glsl}, or what messages call a game's shader
 * @param game a game's shader, or null for one of ours
 * @param index which of that shader's stages
 */
public record ShaderStage(String name, @Nullable SurfaceShader game, int index) {
    static final int VERTEX = 0;
    static final int FRAGMENT = 1;
    static final int DEPTH_FRAGMENT = 2;

    public static ShaderStage of(String file) {
        return new ShaderStage(file, null, 0);
    }

    /** A stage of a game's shader if there is one, and otherwise one of our files. */
    static ShaderStage of(@Nullable SurfaceShader game, int index, String file) {
        return game == null ? of(file) : new ShaderStage("'" + game.name() + "'", game, index);
    }

    ByteBuffer code() {
        if (game != null) {
            ShaderFile file = ShaderFile.parse(game.toBytes());
            if (file.templateHash() != ShaderTemplates.HASH) {
                throw new BadInputException("The " + game + " was compiled for another release of Frontrow. Compile it"
                        + " again with this one; SurfaceShader.source() has its GLSL");
            }
            return file.stages().get(index);
        }
        try (InputStream in = ShaderStage.class.getResourceAsStream(name + ".spv")) {
            return ByteBuffer.wrap(Objects.requireNonNull(in, "The renderer's jar lacks the shader " + name)
                    .readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

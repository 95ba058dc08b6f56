package dev.frontrow.shaders;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.system.MemoryUtil.memUTF8;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compilation_status_success;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_into_spv;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_options_initialize;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_options_release;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_options_set_optimization_level;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_options_set_target_env;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compiler_initialize;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compiler_release;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_env_version_vulkan_1_2;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_fragment_shader;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_optimization_level_performance;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_bytes;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_compilation_status;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_error_message;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_release;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_target_env_vulkan;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_vertex_shader;

import dev.frontrow.BadInputException;
import dev.frontrow.render.glsl.ShaderTemplates;
import dev.frontrow.scene.SurfaceShader;
import dev.frontrow.shader.ShaderFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;

/**
 * Compiles a game's GLSL into a {@link SurfaceShader} for a material. The source defines {@code void surface(inout
 * Surface s)}, {@code void vertex(inout Vertex v)} or both. Its uniforms become the material's parameters and textures.
 * Any thread may call the compiler.
 *
 * <pre>{@code
 * SurfaceShader stripes = ShaderCompiler.compile("stripes", """
 *         uniform float count = 8.0;
 *         void surface(inout Surface s) {
 *             s.color.rgb *= step(0.5, fract(s.uv.x * count + time));
 *         }""");
 * Material material = Material.builder("awning").shader(stripes).parameter("count", 12).build();
 * }</pre>
 *
 * <p>To avoid shipping the compiler with a game, run {@link #main} in the game's build, and load the files that it
 * writes with {@link SurfaceShader#of}.
 *
 * @since 1.1
 */
public final class ShaderCompiler {
    private static final String HEADER = """
            #version 460
            #extension GL_EXT_nonuniform_qualifier : require
            #extension GL_EXT_buffer_reference : require
            #extension GL_EXT_buffer_reference_uvec2 : require
            """;

    private static final String GIVEN = """
            float game_time;
            vec4 game_texture(uint image, vec2 uv);
            vec4 game_textureLod(uint image, vec2 uv, float level);
            ivec2 game_textureSize(uint image, int level);
            """;

    /** The vertex stage never calls the surface function, but must be able to compile it. */
    private static final String NO_DERIVATIVES = """
            #define dFdx(x) (x)
            #define dFdy(x) (x)
            #define fwidth(x) (x)
            """;

    private static final Pattern MESSAGE = Pattern.compile("(?m)^(game|frontrow):(\\d+): error: (.*)$");

    private ShaderCompiler() {}

    /**
     * Compiles GLSL source. This takes a few tenths of a second.
     *
     * @param name the shader's name, for messages
     * @throws BadInputException if the source does not compile; the message gives the line number in {@code source}
     */
    public static SurfaceShader compile(String name, String source) {
        var game = new GameSource(Objects.requireNonNull(name, "name"), source);
        ByteBuffer fragment = stage(name, shaderc_fragment_shader, assemble(game, "", ShaderTemplates.FRAGMENT));
        List<ByteBuffer> stages = List.of(
                stage(
                        name,
                        shaderc_vertex_shader,
                        assemble(game, NO_DERIVATIVES, "#define VERTEX_STAGE\n" + ShaderTemplates.VERTEX)),
                fragment,
                stage(
                        name,
                        shaderc_fragment_shader,
                        assemble(game, "", "#define DEPTH_ONLY\n" + ShaderTemplates.FRAGMENT)));
        return SurfaceShader.of(new ShaderFile(
                        name, source, ShaderTemplates.HASH, game.hasVertex(), game.parameters, game.textures, stages)
                .toBytes());
    }

    /**
     * Compiles a UTF-8 file of GLSL. The shader is named after the file.
     *
     * @throws BadInputException if the file cannot be read, or does not compile
     */
    public static SurfaceShader compile(Path file) {
        try {
            return compile(String.valueOf(file.getFileName()), Files.readString(file));
        } catch (IOException e) {
            throw new BadInputException("Could not read the shader " + file + ": " + e, e);
        }
    }

    /**
     * The entry point for builds. It compiles each {@code NAME.glsl} in one folder to {@code NAME.shader} in another.
     *
     * @param folders the source folder, then the output folder, which is created if necessary
     * @throws BadInputException for the first shader that does not compile
     * @throws IOException if a folder cannot be listed or written
     */
    public static void main(String[] folders) throws IOException {
        if (folders.length != 2) {
            throw new IllegalArgumentException("Give two folders: one with .glsl files, and one for the .shader files");
        }
        List<Path> sources;
        try (Stream<Path> files = Files.list(Path.of(folders[0]))) {
            sources = files.filter(file -> file.toString().endsWith(".glsl"))
                    .sorted()
                    .toList();
        }
        Path output = Files.createDirectories(Path.of(folders[1]));
        for (Path source : sources) {
            SurfaceShader shader = compile(source);
            Files.write(output.resolve(shader.name().replaceFirst("glsl$", "shader")), shader.toBytes());
        }
    }

    private static String assemble(GameSource game, String beforeGame, String template) {
        return HEADER + ShaderTemplates.CONTRACT + GIVEN + beforeGame
                + "#line 1 \"game\"\n" + game.code()
                + "#line 1 \"frontrow\"\n"
                + (game.hasSurface() ? "" : "void game_surface(inout Surface s) {}\n")
                + (game.hasVertex() ? "#define GAME_VERTEX\n" : "")
                + "#define GAME_SURFACE\n#define UNLIT false\n#define LAYERED true\n"
                + "#define LOAD_ARGUMENTS " + game.loadArguments() + "\n"
                + template;
    }

    private static ByteBuffer stage(String name, int kind, String source) {
        long compiler = shaderc_compiler_initialize();
        long options = shaderc_compile_options_initialize();
        // The whole source would not fit on LWJGL's stack.
        ByteBuffer text = memUTF8(source, false);
        long result = 0;
        try (MemoryStack stack = stackPush()) {
            shaderc_compile_options_set_target_env(options, shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_2);
            shaderc_compile_options_set_optimization_level(options, shaderc_optimization_level_performance);
            result =
                    shaderc_compile_into_spv(compiler, text, kind, stack.UTF8("frontrow"), stack.UTF8("main"), options);
            if (shaderc_result_get_compilation_status(result) != shaderc_compilation_status_success) {
                throw new BadInputException(explain(name, String.valueOf(shaderc_result_get_error_message(result))));
            }
            ByteBuffer code = Objects.requireNonNull(shaderc_result_get_bytes(result));
            return ByteBuffer.allocate(code.remaining()).put(code).flip();
        } finally {
            if (result != 0) {
                shaderc_result_release(result);
            }
            memFree(text);
            shaderc_compile_options_release(options);
            shaderc_compiler_release(compiler);
        }
    }

    /** The first error, in the game's own names. One that is found in our code comes from how the game's ends. */
    private static String explain(String name, String log) {
        Matcher error = MESSAGE.matcher(log);
        if (!error.find()) {
            return name + ": " + log.strip().replace(GameSource.PREFIX, "");
        }
        String reason = error.group(3).strip().replace(GameSource.PREFIX, "");
        return error.group(1).equals("game")
                ? name + ":" + error.group(2) + ": " + reason
                : name + ": check that every bracket and #if is closed, and that the functions are 'void surface(inout"
                        + " Surface s)' and 'void vertex(inout Vertex v)'. The compiler says " + reason;
    }
}

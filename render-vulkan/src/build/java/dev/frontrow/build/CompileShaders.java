package dev.frontrow.build;

import static org.lwjgl.util.shaderc.Shaderc.*;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A step of the build: compiles each {@code .vert} and {@code .frag} file of one folder to SPIR-V in another. */
public final class CompileShaders {
    private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

    private CompileShaders() {}

    public static void main(String[] folders) throws IOException {
        Path output = Files.createDirectories(Path.of(folders[1]));
        List<Path> stages;
        try (Stream<Path> files = Files.list(Path.of(folders[0]))) {
            stages = files.filter(file -> !file.toString().endsWith(".glsl")).toList();
        }
        long compiler = shaderc_compiler_initialize();
        long options = shaderc_compile_options_initialize();
        shaderc_compile_options_set_target_env(options, shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_2);
        shaderc_compile_options_set_optimization_level(options, shaderc_optimization_level_performance);
        shaderc_compile_options_set_warnings_as_errors(options);
        for (Path stage : stages) {
            Files.write(output.resolve(stage.getFileName() + ".spv"), compile(compiler, options, stage));
        }
        shaderc_compile_options_release(options);
        shaderc_compiler_release(compiler);
    }

    private static byte[] compile(long compiler, long options, Path file) throws IOException {
        String name = file.getFileName().toString();
        int kind = name.endsWith(".vert") ? shaderc_vertex_shader : shaderc_fragment_shader;
        long result = shaderc_compile_into_spv(compiler, withIncludes(file), kind, name, "main", options);
        try {
            if (shaderc_result_get_compilation_status(result) != shaderc_compilation_status_success) {
                throw new IllegalStateException(shaderc_result_get_error_message(result));
            }
            ByteBuffer code = Objects.requireNonNull(shaderc_result_get_bytes(result));
            byte[] bytes = new byte[code.remaining()];
            code.get(bytes);
            return bytes;
        } finally {
            shaderc_result_release(result);
        }
    }

    /** The line directives keep file names and line numbers right in the compiler's messages. */
    private static String withIncludes(Path file) throws IOException {
        var text = new StringBuilder();
        int number = 0;
        for (String line : Files.readAllLines(file)) {
            number++;
            Matcher include = INCLUDE.matcher(line);
            if (include.matches()) {
                text.append("#line 1 \"" + include.group(1) + "\"\n")
                        .append(withIncludes(file.resolveSibling(include.group(1))))
                        .append("#line " + (number + 1) + " \"" + file.getFileName() + "\"\n");
            } else {
                text.append(line).append('\n');
            }
        }
        return text.toString();
    }
}

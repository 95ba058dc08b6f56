package dev.frontrow.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample that is outside the reactor. Every other test runs on the class path, so this one takes the other. */
class StandaloneTest {
    private static final Path PROJECT = Checkout.ROOT.resolve("samples/standalone");
    private static final Pattern LIBRARY = Pattern.compile(
            ".*/((engine-core|memory|render-vulkan|assets)/target/[^/]+|(lwjgl|joml|jspecify|jackson-core)-[^/]+jar)");

    @TempDir
    Path folder;

    @Test
    void itDrawsItsBoxAsAModuleWithNoWarning() throws IOException, InterruptedException {
        String libraries = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> LIBRARY.matcher(entry.replace('\\', '/')).matches())
                .collect(Collectors.joining(File.pathSeparator));
        Path classes = compileAsModule(libraries);

        Path output = folder.resolve("output");
        Process game = new ProcessBuilder(command(libraries + File.pathSeparator + classes))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();

        int code = game.waitFor();
        assertThat(output).content().startsWith("Drew hello.png").hasLineCount(1);
        assertThat(code).isZero();
        var middle =
                new Color(ImageIO.read(folder.resolve("hello.png").toFile()).getRGB(320, 180));
        assertThat(middle.getRed()).isGreaterThan(2 * middle.getBlue());
    }

    @Test
    void itAsksForThisVersion() {
        String version = Pattern.compile("<version>.+</version>")
                .matcher(Checkout.read(Checkout.ROOT.resolve("pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group();

        assertThat(PROJECT.resolve("pom.xml"))
                .content()
                .containsIgnoringWhitespaces("frontrow-bom</artifactId>" + version);
    }

    private Path compileAsModule(String libraries) throws IOException {
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"),
                "module game { requires dev.frontrow.render; requires dev.frontrow.assets; }");
        Path source = PROJECT.resolve("src/main/java/com/example/Hello.java");
        Path classes = folder.resolve("game");
        var messages = new StringWriter();
        var out = new PrintWriter(messages);
        int code = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(out, out, "-p", libraries, "-d", classes.toString(), descriptor.toString(), source.toString());
        assertThat(code).as("javac said: %s", messages).isZero();
        return classes;
    }

    /** With the options that docs/embedding.md gives. */
    private static List<String> command(String modulePath) {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (Runtime.version().feature() >= 24) {
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        command.addAll(List.of(
                "-Dfrontrow.validation=true",
                "--enable-native-access=org.lwjgl,org.lwjgl.vma,org.lwjgl.stb,org.lwjgl.ktx",
                "--add-modules=org.lwjgl.natives,org.lwjgl.vma.natives,org.lwjgl.stb.natives,org.lwjgl.ktx.natives",
                "--module-path=" + modulePath,
                "--module=game/com.example.Hello"));
        return command;
    }
}

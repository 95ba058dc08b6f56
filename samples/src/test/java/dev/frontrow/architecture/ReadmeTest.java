package dev.frontrow.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.samples.window.VirtualDisplay;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Pastes the README's first two blocks into an empty project, and has Maven build and run it. Maven works offline, in a
 * repository of the test's own: this build's libraries, and links to everything else in the user's.
 */
class ReadmeTest {
    private static final String POM = Checkout.read(Checkout.ROOT.resolve("pom.xml"));
    private static final String VERSION = first("<version>(.+?)</version>", POM);

    @TempDir
    Path folder;

    static String block(String language) {
        return first("(?ms)^```" + language + "\\R(.*?)^```", Checkout.read(Checkout.ROOT.resolve("README.md")));
    }

    @Test
    void helloShowsItsModelUntilTheWindowIsClosed() throws IOException, InterruptedException {
        assertThat(block("java").lines()).hasSizeLessThanOrEqualTo(25);
        Path log = folder.resolve("log");
        var command = new ProcessBuilder(
                        "mvn",
                        "--offline",
                        "--quiet",
                        "-Dmaven.repo.local=" + repository(),
                        "compile",
                        "exec:exec",
                        "-Dexec.executable=" + Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-Dexec.args=-XX:TieredStopAtLevel=1 -Dfrontrow.validation=true -cp %classpath Hello red.gltf")
                .directory(project().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        Process maven = command.start();
        try (var player = new VirtualDisplay()) {
            VirtualDisplay.await("a red triangle", () -> !maven.isAlive() || isRed(player.rgb(640, 380)));
            assertThat(maven.isAlive()).as(Files.readString(log)).isTrue();
            player.closeWindow();

            assertThat(maven.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(maven.exitValue()).as(Files.readString(log)).isZero();
            assertThat(log).content().doesNotContain("dev.frontrow.validation", "VUID");
        } finally {
            maven.descendants().forEach(ProcessHandle::destroyForcibly);
            maven.destroyForcibly();
            // Or JUnit would warn of each link as it cleans up.
            try (Stream<Path> groups = Files.list(folder.resolve("repository"))) {
                for (Path link : groups.filter(Files::isSymbolicLink).toList()) {
                    Files.delete(link);
                }
            }
        }
    }

    private static boolean isRed(int rgb) {
        return rgb >> 16 > 200 && (rgb & 0xC0C0) == 0;
    }

    /** Java 17, and the plugins that this build has fetched. */
    private Path project() throws IOException {
        Path project = folder.resolve("hello");
        Files.writeString(
                Files.createDirectories(project.resolve("src/main/java")).resolve("Hello.java"), block("java"));
        Files.writeString(project.resolve("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>com.example</groupId><artifactId>hello</artifactId><version>1</version>
                  <properties><maven.compiler.release>17</maven.compiler.release></properties>
                  <dependencies>%s</dependencies>
                  <build><plugins>%s%s%s</plugins></build>
                </project>
                """.formatted(
                        block("xml"),
                        plugin("org.apache.maven.plugins", "maven-resources-plugin"),
                        plugin("org.apache.maven.plugins", "maven-compiler-plugin"),
                        plugin("org.codehaus.mojo", "exec-maven-plugin")));
        ByteBuffer corners = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN);
        corners.asFloatBuffer().put(new float[] {-1, -1, 0, 1, -1, 0, 0, 1, 0});
        Files.writeString(
                project.resolve("red.gltf"), """
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
                 "extensionsUsed": ["KHR_materials_unlit"],
                 "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]},
                                "extensions": {"KHR_materials_unlit": {}}}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3",
                                "min": [-1, -1, 0], "max": [1, 1, 0]}],
                 "bufferViews": [{"buffer": 0, "byteLength": 36}],
                 "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,%s"}]}
                """.formatted(Base64.getEncoder().encodeToString(corners.array())));
        return project;
    }

    private static String plugin(String group, String name) {
        String version = first(name + "</artifactId>\\s*<version>(.+?)</version>", POM);
        return "<plugin><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></plugin>"
                .formatted(group, name, version);
    }

    private Path repository() throws IOException {
        Path repository = folder.resolve("repository");
        Path ours = Files.createDirectories(repository.resolve("dev/frontrow"));
        // Surefire names the user's repository.
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
            for (Path group : groups.filter(group -> !group.endsWith("dev")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        Files.copy(Checkout.ROOT.resolve("pom.xml"), artifact(ours, "parent", ".pom"));
        for (String module : List.of("engine-core", "memory", "render-vulkan", "assets", "window")) {
            Files.copy(Checkout.ROOT.resolve(module).resolve("pom.xml"), artifact(ours, module, ".pom"));
            String jar = artifact(ours, module, ".jar").toString();
            int code = ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(
                            System.out,
                            System.err,
                            "-c0f",
                            jar,
                            "-C",
                            Checkout.ROOT.resolve(module + "/target/classes").toString(),
                            "dev");
            assertThat(code).isZero();
        }
        return repository;
    }

    private static Path artifact(Path group, String module, String ending) throws IOException {
        String name = "frontrow-" + module;
        return Files.createDirectories(group.resolve(name).resolve(VERSION)).resolve(name + "-" + VERSION + ending);
    }

    private static String first(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}

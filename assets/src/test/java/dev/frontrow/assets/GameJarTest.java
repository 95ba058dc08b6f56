package dev.frontrow.assets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GameJarTest extends AssetFolder {
    @Test
    void aModelAndItsFilesAreReadThroughAZipFileSystem() throws IOException {
        Model model;
        try (FileSystem zip = FileSystems.newFileSystem(jar(""))) {
            model = Gltf.read(zip.getPath("game/models/crate.gltf"));
            assertIsTheCrate(Gltf.read(zip.getPath("game/models/climbing.gltf")));
        }
        assertIsTheCrate(model);
    }

    @Test
    void resourcesAreFoundOnTheClassPath() throws Exception {
        try (var loader = new URLClassLoader(new URL[] {jar("").toUri().toURL()})) {
            Class<?> game = loader.loadClass("game.Main");
            assertIsTheCrate(Gltf.read(game, "models/crate.gltf"));
            assertIsTheCrate(Gltf.read(game, "/game/models/crate.gltf"));
            assertThat(rgba(Textures.read(game, "models/maps/木 ❤.png", ColorSpace.SRGB)))
                    .startsWith(10, 20, 30);
            assertRefused(() -> Textures.readHdr(game, "models/crate.gltf"), "crate.gltf", "not a Radiance");
            assertRefused(() -> Gltf.read(game, "absent.glb"), "/game/absent.glb");
            assertIsTheCrate(Gltf.read(game, "models/climbing.gltf"));
        }
    }

    @Test
    void anotherEntryOfTheClassPathIsOutside() throws Exception {
        write("other/library/secret.bin", Document.textured(Pictures.dot()).binary());
        URL[] path = {jar("").toUri().toURL(), folder.resolve("other").toUri().toURL()};
        try (var loader = new URLClassLoader(path)) {
            Class<?> game = loader.loadClass("game.Main");
            assertRefused(() -> Gltf.read(game, "models/nosy.gltf"), "outside the model's jar", "allowOutsideFiles");
            assertIsTheCrate(Gltf.reader().allowOutsideFiles(true).read(game, "models/nosy.gltf"));

            write(
                    "other/library/models/a.gltf",
                    Document.triangle().set("buffers.0.uri", "'../Secret.BIN'").json());
            assertThat(Gltf.read(game, "/library/models/a.gltf").triangleCount())
                    .isEqualTo(1);
        }
    }

    @Test
    void imagesStayInAJarAndSurviveAnInterrupt() throws Exception {
        Gltf.Reader reader = Gltf.reader().imagesOnDisk(true);
        Path jar = jar("opens game.models; opens game.models.maps;");
        Model zipped;
        try (FileSystem zip = FileSystems.newFileSystem(jar);
                var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
            Class<?> game = loader.loadClass("game.Main");
            zipped = reader.read(zip.getPath("game/models/crate.gltf"));
            Model onClassPath = reader.read(game, "models/crate.gltf");
            for (Model model : List.of(zipped, onClassPath, reader.read(inModule(jar), "models/crate.gltf"))) {
                Thread.currentThread().interrupt();
                assertIsTheCrate(model);
                assertThat(Thread.interrupted()).isTrue();
                assertIsTheCrate(model);
            }
            assertThat(rgba(Textures.onDisk(game, "models/maps/木 ❤.png", ColorSpace.SRGB)))
                    .startsWith(10, 20, 30);
            Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
            assertRefused(() -> assertIsTheCrate(onClassPath), "木 ❤.png", "has changed");
        }
        assertRefused(() -> assertIsTheCrate(zipped), "木 ❤.png", "closed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anImageDeepInAGlbStaysInTheArchiveUnlessThatCompressesIt(boolean compressed) throws IOException {
        Document document = Document.textured(Pictures.dot());
        document.view(new byte[17 << 20]);
        document.set("images.0.bufferView", document.view(Pictures.dot()));
        Path archive = folder.resolve("game.zip");
        try (FileSystem zip =
                FileSystems.newFileSystem(archive, Map.of("create", true, "noCompression", !compressed))) {
            Files.write(zip.getPath("city.glb"), document.glb());
        }
        Model model;
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            model = Gltf.reader().imagesOnDisk(true).onWarning(warnings::add).read(zip.getPath("city.glb"));
            assertIsTheCrate(model);
        }
        if (compressed) {
            assertThat(warnings).singleElement().asString().contains("store that file uncompressed");
            assertIsTheCrate(model);
        } else {
            assertThat(warnings).isEmpty();
            assertRefused(() -> assertIsTheCrate(model), "city.glb", "closed");
        }
    }

    @Test
    void aNamedModuleOpensItsResourcesOrIsToldTo() throws Exception {
        assertIsTheCrate(Gltf.read(inModule(jar("opens game.models; opens game.models.maps;")), "models/crate.gltf"));
        Class<?> closed = inModule(jar("opens game.models;"));
        assertRefused(() -> Gltf.read(closed, "models/crate.gltf"), "opens game.models.maps;");
    }

    private static void assertIsTheCrate(Model model) {
        assertThat(model.triangleCount()).isEqualTo(1);
        assertThat(rgba(model.parts()
                        .get(0)
                        .material()
                        .map(Material.Slot.BASE_COLOR)
                        .texture()))
                .startsWith(10, 20, 30);
    }

    private static Class<?> inModule(Path jar) throws ClassNotFoundException {
        ModuleLayer boot = ModuleLayer.boot();
        var configuration = boot.configuration().resolve(ModuleFinder.of(jar), ModuleFinder.of(), Set.of("game"));
        return boot.defineModulesWithOneLoader(configuration, null)
                .findLoader("game")
                .loadClass("game.Main");
    }

    private Path jar(String directives) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path main = write("game/Main.java", "package game; class Main {}".getBytes(StandardCharsets.UTF_8));
        Path module = write("module-info.java", ("module game {" + directives + "}").getBytes(StandardCharsets.UTF_8));
        String[] arguments = {"-nowarn", "-proc:none", "-d", classes.toString(), main.toString(), module.toString()};
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        Path jar = Path.of(classes + ".jar");
        Document crate = Document.textured(Pictures.dot()).set("images.0", "{'uri':'maps/木%20%E2%9D%A4.png'}");
        try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
            Files.createDirectories(zip.getPath("game/models/maps"));
            Files.copy(classes.resolve("game/Main.class"), zip.getPath("game/Main.class"));
            Files.copy(classes.resolve("module-info.class"), zip.getPath("module-info.class"));
            Files.write(zip.getPath("game/models/maps/木 ❤.png"), Pictures.dot());
            Files.write(zip.getPath("game/models/crate.bin"), crate.binary());
            Files.write(zip.getPath("game/shared.bin"), crate.binary());
            Files.write(
                    zip.getPath("game/models/crate.gltf"),
                    crate.set("buffers.0.uri", "'crate.bin'").json());
            Files.write(
                    zip.getPath("game/models/nosy.gltf"),
                    crate.set("buffers.0.uri", "'../../library/secret.bin'").json());
            Files.write(
                    zip.getPath("game/models/climbing.gltf"),
                    crate.set("buffers.0.uri", "'../../Game/Shared.bin'").json());
        }
        return jar;
    }
}

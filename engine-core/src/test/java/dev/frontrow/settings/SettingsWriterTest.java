package dev.frontrow.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsWriterTest {
    private static final String AWKWARD = "aZ09 \t\n\r\f\0\\\"'#!=:,;$u\u00A0\u0085\u2028\uFEFF\u200B™\uD83D\uDE00";
    private static final Settings CHANGED =
            Settings.builder().isolated().msaa(2).build();

    @TempDir
    Path folder;

    private static Settings read(Path file) {
        return Settings.builder().isolated().file(file).build();
    }

    @Test
    void anySettingsReadBackEqual() {
        var random = new Random(1);
        Path file = folder.resolve("not/yet/there.properties");
        for (int i = 0; i < 200; i++) {
            var device = new StringBuilder();
            random.ints(random.nextInt(8), 0, AWKWARD.length()).forEach(at -> device.append(AWKWARD.charAt(at)));
            Settings.Builder builder = Settings.builder()
                    .isolated()
                    .device(device.toString())
                    .queuePriority(random.nextBoolean() ? QueuePriority.LOW : QueuePriority.REALTIME)
                    .validation(random.nextBoolean())
                    .memoryBudget(
                            random.nextBoolean()
                                    ? MemoryBudget.ofBytes(1 + (random.nextLong() >>> (2 + random.nextInt(62))))
                                    : MemoryBudget.ofShare(Math.pow(0.3, random.nextDouble(60))));
            if (random.nextBoolean()) {
                builder.msaa(1 << random.nextInt(4))
                        .anisotropy(1 + random.nextInt(16))
                        .shadows(Float.intBitsToFloat(random.nextInt(0x7F800000)))
                        .vsync(random.nextBoolean());
            }
            Settings settings = builder.build();

            settings.save(file);

            assertThat(read(file)).isEqualTo(settings);
        }
    }

    /** Players keep such files, so this text must never be changed to suit a later release. */
    @Test
    void aFileThatRelease110SavedIsReadWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("saved.properties"), """
                queue.priority = realtime
                queue.fallback = none
                queue.try-unlisted = true
                memory.mode = managed
                memory.budget = 80%
                textures.streaming = on
                render.msaa = 8
                render.anisotropy = 12
                render.shadows = 72.5
                render.vsync = off
                device = Radeon™ \\u00232
                validation = true
                debug.labels = true
                """);

        assertThat(read(file))
                .isEqualTo(Settings.builder()
                        .isolated()
                        .queuePriority(QueuePriority.REALTIME)
                        .queueFallback(QueueFallback.NONE)
                        .tryUnlisted(true)
                        .memoryMode(MemoryMode.MANAGED)
                        .memoryBudget(MemoryBudget.ofShare(0.8))
                        .textureStreaming(TextureStreaming.ON)
                        .msaa(8)
                        .anisotropy(12)
                        .shadows(72.5f)
                        .vsync(false)
                        .device("Radeon™ #2")
                        .validation(true)
                        .debugLabels(true)
                        .build());
    }

    @Test
    void theDefaultsThatRelease110SavedStillLeaveTheChoiceToTheGame() throws IOException {
        Path file = Files.writeString(folder.resolve("saved.properties"), """
                memory.budget = driver
                textures.streaming = auto
                render.msaa = auto
                render.anisotropy = auto
                render.shadows = auto
                render.vsync = auto
                device =
                """);

        assertThat(read(file)).isEqualTo(Settings.defaults());
    }

    @Test
    void aSavedDefaultWinsOverTheGamesChoice() {
        Path file = folder.resolve("graphics.properties");
        Settings.defaults().save(file);

        Settings.Builder game = Settings.builder().isolated().msaa(8).queuePriority(QueuePriority.LOW);

        assertThat(game.file(file).build()).isEqualTo(Settings.defaults());
    }

    @Test
    void theFileIsReplacedNotRewrittenAndKeepsItsLinkAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("real"), "render.msaa = 8");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);

        try (InputStream reader = Files.newInputStream(file)) {
            CHANGED.save(link);
            assertThat(reader).hasContent("render.msaa = 8");
        }

        assertThat(read(file)).isEqualTo(CHANGED);
        assertThat(link).isSymbolicLink();
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real", "link");
    }

    @Test
    void aFailureIsNamedAndLeavesTheOldFileWholeAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("old"), "render.msaa = 8");

        assertThatThrownBy(() -> CHANGED.save(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("cannot be written: it is a folder");
        assertThatThrownBy(() -> CHANGED.save(file.resolve("below"))).hasMessageEndingWith("old is not a folder");
        assertThatThrownBy(() -> CHANGED.save(folder.resolve("n".repeat(300)))).isInstanceOf(BadInputException.class);

        assertThat(file).hasContent("render.msaa = 8");
        assertThat(folder.toFile().list()).containsExactly("old");
    }

    @Test
    void aMoveThatIsRefusedLeavesTheOldFile() throws IOException {
        // A ZIP file system cannot replace a file in an atomic move.
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            Path file = Files.writeString(zip.getPath("/old"), "render.msaa = 8");

            assertThatThrownBy(() -> CHANGED.save(file)).isInstanceOf(BadInputException.class);

            assertThat(Files.readString(file)).isEqualTo("render.msaa = 8");
            assertThat(zip.getPath("/")).isDirectoryNotContaining(other -> !other.equals(file));
        }
    }
}

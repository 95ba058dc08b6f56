package dev.frontrow.samples.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a headless Weston of the test's own, with two pixels a point. */
class WaylandTest {
    private static final String SOCKET = "wayland-test";
    private static final int PATIENCE_SECONDS = 60;

    @TempDir
    Path folder;

    private Process start(Path log, String... command) throws IOException {
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().remove("DISPLAY");
        builder.environment().put("XDG_RUNTIME_DIR", folder.toString());
        builder.environment().put("WAYLAND_DISPLAY", SOCKET);
        return builder.start();
    }

    @Test
    void aGameOpensResizesAndGoesOnWhileItsWindowIsHidden() throws IOException, InterruptedException {
        Path westonLog = folder.resolve("weston.log");
        Process weston = start(
                westonLog, "weston", "--backend=headless-backend.so", "--no-config", "--scale=2", "--socket=" + SOCKET);
        try {
            for (int i = 0; i < PATIENCE_SECONDS * 20 && !Files.exists(folder.resolve(SOCKET)); i++) {
                assertThat(weston.waitFor(50, TimeUnit.MILLISECONDS))
                        .as(Files.readString(westonLog))
                        .isFalse();
            }
            runTheGame();
        } finally {
            weston.destroy();
            weston.waitFor();
        }
    }

    private void runTheGame() throws IOException, InterruptedException {
        Path log = folder.resolve("game.log");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process game = start(
                log,
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                WaylandGame.class.getName());
        try {
            boolean ended = game.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(ended).as("the game ended: " + Files.readString(log)).isTrue();
            assertThat(game.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            game.destroyForcibly();
        }
    }
}

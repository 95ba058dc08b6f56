package dev.frontrow.samples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SamplesTest {
    final Logger validation = Logger.getLogger("dev.frontrow.validation");
    final List<String> errors = new CopyOnWriteArrayList<>();
    final PrintStream realOut = System.out;
    final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @BeforeEach
    void listen() {
        System.setProperty("frontrow.validation", "true");
        validation.setFilter(message -> message.getLevel().equals(Level.SEVERE) && errors.add(message.getMessage()));
        System.setOut(new PrintStream(printed, true, UTF_8));
    }

    @AfterEach
    void stopListening() {
        System.setOut(realOut);
        System.clearProperty("frontrow.validation");
        validation.setFilter(null);
        assertThat(errors).isEmpty();
    }

    /** A sample's window closes when its thread is interrupted. */
    private String run(String profile, Predicate<Simulator> enough, Object... arguments) throws Exception {
        try (var driver = Simulator.install(DriverProfile.parse(profile))) {
            var sample = new FutureTask<>(() -> Outcome.of(arguments));
            var thread = new Thread(sample);
            thread.start();
            while (thread.isAlive() && !enough.test(driver)) {
                thread.join(20);
            }
            thread.interrupt();
            assertThat(sample.get().code()).as(sample.get().text()).isZero();
            assertThat(driver.violations()).isEmpty();
            assertThat(driver.liveObjects()).isEmpty();
            return printed.toString(UTF_8) + driver.counts().submits() + " submits";
        }
    }

    @Test
    void theShortestSampleDrawsUntilItsWindowCloses(@TempDir Path folder) throws Exception {
        Path model = Files.writeString(
                folder.resolve("empty.gltf"), "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{}]}");

        assertThat(run("native", driver -> driver.counts().submits() >= 3, "sample", "model", model))
                .matches("([3-9]|\\d\\d+) submits");
    }

    @Test
    void theShortestSampleHasAtMostFifteenLines() throws IOException {
        List<String> lines =
                Files.readAllLines(Path.of("src/main/java/dev/frontrow/samples/topics/ModelOnScreen.java"));

        assertThat(lines.stream().dropWhile(line -> !line.contains("void main")).count() - 1)
                .isLessThanOrEqualTo(15);
    }

    @Test
    void theStreamingSampleUploadsAsItGoes() throws Exception {
        assertThat(run("native", driver -> driver.counts().submits() >= 30, "sample", "streaming"))
                .matches("[3-9]\\d submits");
    }

    @Test
    void theFallbackSampleExplainsEachStepAndObeysItsFlags() throws Exception {
        assertThat(run("radv", driver -> false, "sample", "fallback"))
                .containsSubsequence("REALTIME", "CAP_SYS_NICE", "HIGH", "MEDIUM");
        assertThat(run("radv", driver -> false, "sample", "fallback", "queue.fallback=none"))
                .contains("No level that");
    }

    @Test
    void theEngineSampleRaisesWhatItSees() throws Exception {
        assertThat(run("nvidia-windows", driver -> false, "sample", "engine"))
                .containsPattern("At 55 m, .* priority 0\\.[7-9]");
    }

    @Test
    void theEngineStreamingSampleEndsAtTheFullSize() throws Exception {
        assertThat(run("radv", driver -> false, "sample", "engine-streaming"))
                .contains("accepted medium", "With 2 posters in view, the first has level 0");
    }
}

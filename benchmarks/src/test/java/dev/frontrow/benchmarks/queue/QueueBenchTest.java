package dev.frontrow.benchmarks.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.Bench;
import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.samples.cli.Commands;
import dev.frontrow.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class QueueBenchTest {
    private static final Settings VALIDATED =
            Settings.builder().isolated().validation(true).build();

    @Test
    void itTimesTheAcceptedLevelsAndNamesTheOthers(@TempDir Path folder) {
        Path report = folder.resolve("queue.json");
        var out = new StringWriter();

        int code = Commands.of(new QueueBench())
                .setOut(new PrintWriter(out))
                .execute("--frames=3", "--simulate=radv,denied=realtime", "--report=" + report);

        assertThat(code).isZero();
        assertThat(out.toString())
                .contains("medium, alone", "low, with a rival", "high, with a rival", "Not realtime", "noise")
                .doesNotContain("realtime, with a rival");
        assertThat(report).content().containsPattern("\"high\": \\{\\s+\"p50\": \\d");
        assertThat(rivalOf(ProcessHandle.current())).isEmpty();
    }

    @Test
    void theWorkIsValidAndLeavesNothing() {
        var workload = new Workload(VALIDATED);
        try (workload) {
            Workload.Frame frame = workload.record(2);
            workload.submit(frame, 1);
            assertThat(workload.time(frame)).isPositive();
        }
        assertThat(workload.context().validationErrors()).isZero();
    }

    @Test
    void aRivalThatCannotOpenTheGpuIsAnError() {
        assertThatThrownBy(
                        () -> Rival.start(VALIDATED.toBuilder().device("Voodoo").build()))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("second process");
    }

    @Test
    void theRivalEndsWhenItsParentIsKilled() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process parent = new ProcessBuilder(java, "-cp", classPath, Bench.class.getName(), "queue", "--frames=30")
                .redirectErrorStream(true)
                .start();
        Optional<ProcessHandle> rival = Optional.empty();
        try {
            while (rival.isEmpty() && parent.isAlive()) {
                Thread.sleep(20);
                rival = rivalOf(parent.toHandle());
            }
            parent.destroyForcibly().waitFor();

            // An orphan that nobody has reaped counts as alive, but has no command any more.
            while (rival.orElseThrow().info().command().isPresent()) {
                Thread.sleep(20);
            }
            assertThat(parent.exitValue()).as("it did not end by itself").isNotZero();
        } finally {
            parent.destroyForcibly();
            rival.ifPresent(ProcessHandle::destroyForcibly);
        }
    }

    @Test
    void percentilesAreByNearestRank() {
        double[] descending = IntStream.range(0, 200).mapToDouble(i -> 200 - i).toArray();

        assertThat(FrameTimes.of(descending)).isEqualTo(new FrameTimes(100, 180, 198, 200));
        assertThat(FrameTimes.of(new double[] {7})).isEqualTo(new FrameTimes(7, 7, 7, 7));
    }

    /** A child that has got as far as running Java. */
    private static Optional<ProcessHandle> rivalOf(ProcessHandle parent) {
        return parent.children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .findFirst();
    }
}

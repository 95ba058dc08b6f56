package dev.frontrow.benchmarks.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.benchmarks.gpu.Finding.Description;
import dev.frontrow.benchmarks.gpu.PartFailure.Cause;
import dev.frontrow.samples.cli.Commands;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GpuBenchTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void everyPartRunsOnTheDriverAndNoneClaimsAGain() throws IOException {
        Path page = folder.resolve("page.html");

        int code = execute("--quick", "--output", page.toString());

        assertThat(code).as("%s%s", out, err).isZero();
        assertThat(out.toString()).contains("The page is " + page);
        assertThat(Files.readString(page))
                .contains("llvmpipe", "<pre>GPU 0", "No rival", "No ballast", "Blurry", "Cannot be faster here")
                .contains("A small frame", "over a hazy city", "over a town")
                .containsPattern("Frontrow</dt><dd>\\d+\\.\\d+")
                .doesNotContain("Did not finish", "Not measured", "Faster with", "NaN", folder.toString());
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    @Test
    void badInputIsRefusedBeforeAnyWork() throws IOException {
        Path old = Files.writeString(folder.resolve("old.html"), "old");

        assertThat(execute("--output=" + folder)).isEqualTo(2);
        assertThat(execute("--output=" + folder.resolve("missing/page.html"))).isEqualTo(2);
        assertThat(execute("--output=" + old, "--only=doctor")).isEqualTo(2);
        assertThat(execute("--output=" + old, "--simulate=voodoo")).isEqualTo(2);
        assertThat(execute("--output=" + old, "--set=queue.priority=urgent")).isEqualTo(2);
        new PageFile(old).checkWritable();

        assertThat(err.toString()).contains("is a folder", "its folder does not exist", "--only must", "urgent");
        assertThat(out.toString()).isEmpty();
        assertThat(old).hasContent("old");
    }

    @Test
    void aPartIsKilledAtItsLimit() {
        PartResult result = new PartProcess(List.of(), false, () -> {})
                .run(BenchPart.MEMORY, Duration.ZERO)
                .result();

        assertThat(result.all(PartFailure.class)).map(PartFailure::cause).containsExactly(Cause.TIMED_OUT);
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    @Test
    void aLogThatIsCutShortKeepsItsWholeFindings() throws IOException {
        Path file = folder.resolve("findings");
        long first;
        try (var log = new FindingLog(file)) {
            log.add(new Description("kept"));
            first = Files.size(file);
            log.add(MadeUpResults.run(RunVariant.ON, 2, frame -> 1));
        }
        byte[] whole = Files.readAllBytes(file);

        for (int length = (int) first; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(FindingLog.read(file)).containsExactly(new Description("kept"));
        }
    }

    private int execute(String... arguments) {
        return Commands.of(new GpuBench())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
    }
}

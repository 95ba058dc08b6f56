package dev.frontrow.benchmarks.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.samples.cli.Commands;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryBenchTest {
    @Test
    void ballastFillsDedicatedMemoryAndStaysSmallOnShared() {
        assertThat(Ballast.bytesToTake(8L << 30, 1L << 30, true)).isEqualTo(7L << 30);
        assertThat(Ballast.bytesToTake(64L << 30, 1L << 30, false)).isEqualTo(256 << 20);
    }

    @Test
    void ballastGoesByTheBudgetAsItIsNow() {
        try (Simulator simulator = CommonOptions.simulate("nvidia-windows,vram=512M,budget=128M");
                var ballast = new Ballast(
                        Settings.builder().isolated().validation(true).build())) {
            simulator.setBudget(256 << 20);

            assertThat(ballast.fill(64 << 20, true) >> 20).isBetween(128L, 192L);
        }
    }

    @Test
    void onTheSoftwareDriverItMeasuresBothModesAndClaimsNoGain(@TempDir Path folder) throws IOException {
        var bench = new MemoryBench();
        bench.cityBlocks = 8;
        var out = new StringWriter();
        Path report = folder.resolve("memory.json");

        int code = Commands.of(bench)
                .setOut(new PrintWriter(out))
                .execute("--frames", "5", "--set", "validation=true", "--report", report.toString());

        assertThat(code).isZero();
        assertThat(out.toString())
                .contains("pageable, no ballast", "pageable, with ballast", "off, with ballast", "noise");
        assertThat(Files.readString(report)).contains("\"ballastBytes\"", "\"p99\"");
    }
}

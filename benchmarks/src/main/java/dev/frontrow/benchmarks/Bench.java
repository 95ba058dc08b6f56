package dev.frontrow.benchmarks;

import dev.frontrow.benchmarks.cpu.CpuBench;
import dev.frontrow.benchmarks.draws.DrawsBench;
import dev.frontrow.benchmarks.draws.LightsBench;
import dev.frontrow.benchmarks.draws.OverdrawBench;
import dev.frontrow.benchmarks.gpu.GpuBench;
import dev.frontrow.benchmarks.memory.MemoryBench;
import dev.frontrow.benchmarks.queue.QueueBench;
import dev.frontrow.benchmarks.residency.ResidencyBench;
import dev.frontrow.benchmarks.streaming.StreamingBench;
import dev.frontrow.samples.cli.Commands;
import dev.frontrow.samples.cli.GlobalOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command line of the benchmarks. */
@Command(
        name = "frontrow bench",
        description = "Measures what Frontrow gains and what it costs.",
        synopsisSubcommandLabel = "WHAT",
        subcommands = {
            GpuBench.class,
            QueueBench.class,
            MemoryBench.class,
            ResidencyBench.class,
            StreamingBench.class,
            CpuBench.class,
            DrawsBench.class,
            OverdrawBench.class,
            LightsBench.class
        })
public final class Bench {
    @Mixin
    GlobalOptions global = new GlobalOptions();

    Bench() {}

    public static void main(String[] arguments) {
        Commands.exitWith(new Bench(), arguments);
    }
}

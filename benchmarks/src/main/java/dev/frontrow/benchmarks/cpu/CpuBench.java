package dev.frontrow.benchmarks.cpu;

import static dev.frontrow.benchmarks.cpu.WholeRuns.median;

import dev.frontrow.benchmarks.micro.Comparison;
import dev.frontrow.benchmarks.micro.MicroBenchmarks;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What Frontrow costs, each figure as a ratio to a reference from the same run. */
@Command(name = "cpu", description = "CPU cost beside a plain culling loop, VMA and jMonkeyEngine. It takes minutes.")
public final class CpuBench implements Runnable {
    private static final Map<String, Double> TARGETS = Map.of(
            "update",
            0.5,
            "moving",
            1.0,
            "scale",
            2.0,
            "allocate",
            1.5,
            "animate",
            0.5,
            "frame",
            0.6,
            "load",
            0.6,
            "loadRgba",
            0.6);
    private static final long MEMORY_ALLOWANCE = 300 << 20;

    @Option(names = "--quick", description = "Fewer repeats, and noisier figures.")
    boolean quick;

    @Mixin
    ReportOption report = new ReportOption();

    @Spec
    CommandSpec command = CommandSpec.create();

    /** For picocli. */
    public CpuBench() {}

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        out.printf("%-10s%16s%16s%8s%8s%n", "", "ours, ms", "reference, ms", "ratio", "target");
        var times = new LinkedHashMap<>(MicroBenchmarks.run(quick));
        times.forEach((name, comparison) -> print(name, comparison, out));

        int printed = times.size();

        WholeRuns runs = WholeRuns.measure(quick ? 1 : 3);
        var frame = new Comparison(
                median(runs.ours(), run -> run.frameMillis * 1e6),
                median(runs.peer(), run -> run.frameMillis * 1e6),
                Map.of("driverPriorityNanos", median(runs.ours(), run -> run.priorityCallMillis * 1e6)));
        times.put("frame", frame);
        times.put("load", loads(runs.ours(), runs.peer()));
        times.put("loadRgba", loads(runs.oursRgba(), runs.peerRgba()));
        times.entrySet().stream().skip(printed).forEach(row -> print(row.getKey(), row.getValue(), out));

        double garbage = runs.ours().stream()
                .mapToDouble(run -> run.garbagePerFrame)
                .max()
                .orElseThrow();
        long lapGarbage =
                runs.ours().stream().mapToLong(run -> run.garbageInLap).max().orElseThrow();
        long peak = runs.ours().stream().mapToLong(run -> run.peakBytes).max().orElseThrow();
        long gpu = runs.ours().get(0).gpuBytes;
        long allowed = gpu * 3 / 2 + MEMORY_ALLOWANCE;
        double timeGrowth = runs.tenfold().loadSeconds / runs.small().loadSeconds;
        double memoryGrowth = (double) runs.tenfold().peakBytes / runs.small().peakBytes;
        out.printf(
                Locale.ROOT, "%nGarbage: %.1f bytes in a steady frame, and %d in a whole lap.%n", garbage, lapGarbage);
        out.printf(
                Locale.ROOT,
                "Peak memory while loading %d MiB: %d MiB, of %d allowed.%n",
                gpu >> 20,
                peak >> 20,
                allowed >> 20);
        out.printf(
                Locale.ROOT,
                "Ten times the objects: %.1f times as long to load, in %.1f times the memory.%n",
                timeGrowth,
                memoryGrowth);
        out.printf(
                Locale.ROOT,
                "The engines agree on %.1f%% of box pixels, and on what is visible to within %d boxes.%n",
                runs.pixelsAgreeing() * 100,
                runs.visibleDifference());
        out.println("Vulkan: " + runs.ours().get(0).driver + ". OpenGL: "
                + runs.peer().get(0).driver + ".");

        var ratios = new LinkedHashMap<String, Double>();
        times.forEach((name, comparison) -> ratios.put(name, comparison.ratio()));
        report.write(Json.object(
                "ratios",
                ratios,
                "garbagePerFrame",
                garbage,
                "garbageInLap",
                lapGarbage,
                "times",
                times,
                "loadMemory",
                Json.object("peakBytes", peak, "gpuBytes", gpu, "allowedBytes", allowed),
                "tenfold",
                Json.object("loadTime", timeGrowth, "peakMemory", memoryGrowth),
                "agreement",
                Json.object("pixels", runs.pixelsAgreeing(), "visibleDifference", runs.visibleDifference()),
                "drivers",
                Json.object(
                        "vulkan",
                        runs.ours().get(0).driver,
                        "opengl",
                        runs.peer().get(0).driver)));
    }

    private static Comparison loads(List<Run> ours, List<Run> peer) {
        return new Comparison(
                median(ours, run -> run.loadSeconds * 1e9), median(peer, run -> run.loadSeconds * 1e9), Map.of());
    }

    private static void print(String name, Comparison comparison, PrintWriter out) {
        double target = Objects.requireNonNull(TARGETS.get(name));
        out.printf(
                Locale.ROOT,
                "%-10s%16.5g%16.5g%8.2f%8.1f%s%n",
                name,
                comparison.oursNanos() / 1e6,
                comparison.referenceNanos() / 1e6,
                comparison.ratio(),
                target,
                comparison.ratio() <= target ? "" : "  missed");
    }
}

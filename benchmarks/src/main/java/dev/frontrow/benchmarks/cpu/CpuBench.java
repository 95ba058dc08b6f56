package dev.frontrow.benchmarks.cpu;

import dev.frontrow.benchmarks.micro.Comparison;
import dev.frontrow.benchmarks.micro.MicroBenchmarks;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What Frontrow costs, each figure as a ratio to a reference from the same run. */
@Command(name = "cpu", description = "CPU cost beside a plain culling loop, VMA and jMonkeyEngine. It takes minutes.")
public final class CpuBench implements Runnable {
    /** A row that is not here is only reported. */
    private static final Map<String, Double> TARGETS = Map.ofEntries(
            Map.entry("update", 0.15),
            Map.entry("moving", 0.5),
            Map.entry("scale", 1.5),
            Map.entry("slice", 1.0),
            Map.entry("animate", 0.5),
            Map.entry("frame", 0.5),
            Map.entry("load", 0.6),
            Map.entry("loadRgba", 0.6),
            Map.entry("loadStreamed", 0.35));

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
        out.printf("%-14s%16s%16s%8s%8s%n", "", "ours, ms", "reference, ms", "ratio", "target");
        int rounds = quick ? 1 : 3;
        var times = new LinkedHashMap<>(MicroBenchmarks.run(rounds));
        times.forEach((name, comparison) -> print(name, comparison, out));

        int printed = times.size();

        WholeRuns runs = WholeRuns.measure(rounds);
        RunPairs unlit = runs.unlit();
        times.put("frame", unlit.frames());
        times.put("frameLit", runs.lit().frames());
        times.put("load", unlit.loads());
        times.put("loadRgba", runs.rgba().loads());
        times.put("loadStreamed", runs.streamed().loads());
        times.entrySet().stream().skip(printed).forEach(row -> print(row.getKey(), row.getValue(), out));

        List<Run> drives =
                Stream.concat(unlit.ours().stream(), runs.lit().ours().stream()).toList();
        double garbage =
                drives.stream().mapToDouble(run -> run.garbagePerFrame).max().orElseThrow();
        long lapGarbage =
                unlit.ours().stream().mapToLong(run -> run.garbageInLap).max().orElseThrow();
        long peak = unlit.ours().stream().mapToLong(run -> run.peakBytes).max().orElseThrow();
        long gpu = unlit.ours().get(0).gpuBytes;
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
                unlit.pixelsAgreeing() * 100,
                unlit.visibleDifference());
        out.printf(
                Locale.ROOT,
                "With sunlight and shadows, they agree on %.1f%% of pixels.%n",
                runs.lit().pixelsAgreeing() * 100);
        out.println("Vulkan: " + unlit.ours().get(0).driver + ". OpenGL: "
                + unlit.peer().get(0).driver + ".");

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
                Json.object(
                        "pixels",
                        unlit.pixelsAgreeing(),
                        "visibleDifference",
                        unlit.visibleDifference(),
                        "litPixels",
                        runs.lit().pixelsAgreeing()),
                "drivers",
                Json.object(
                        "vulkan",
                        unlit.ours().get(0).driver,
                        "opengl",
                        unlit.peer().get(0).driver)));
    }

    private static void print(String name, Comparison comparison, PrintWriter out) {
        Double target = TARGETS.get(name);
        out.printf(
                Locale.ROOT,
                "%-14s%16.5g%16.5g%8.2f%8s%s%n",
                name,
                comparison.oursNanos() / 1e6,
                comparison.referenceNanos() / 1e6,
                comparison.ratio(),
                target == null ? "" : target,
                target == null || comparison.ratio() <= target ? "" : "  missed");
    }
}

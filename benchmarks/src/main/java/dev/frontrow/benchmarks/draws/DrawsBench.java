package dev.frontrow.benchmarks.draws;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.benchmarks.draws.DrawsRun.Plan;
import dev.frontrow.benchmarks.draws.DrawsRun.Result;
import dev.frontrow.benchmarks.draws.Lattice.Variety;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The CPU time of a frame of many parts, as a ratio to release 1.0.0 in the same run. */
@Command(name = "draws", description = "CPU time of a frame of many parts, beside release 1.0.0. With no GPU, on RADV.")
public final class DrawsBench implements Runnable {
    /** Release 1.0.0 draws with at most 65,536 textures. */
    private static final int MOST_PARTS = 60_000;

    /** One scene on both versions. */
    record Pair(Result current, Result release) {
        Pair {
            if (current.triangles() != release.triangles() || !current.gpu().equals(release.gpu())) {
                throw new DeviceException("The two versions did not do the same work: " + current + " and " + release);
            }
        }

        double ratio() {
            return current.cpuMillis() / release.cpuMillis();
        }
    }

    @Option(names = "--quick", description = "One short round instead of three, and noisier figures.")
    boolean quick;

    @Option(
            names = "--only",
            paramLabel = "SCENE",
            description = "Run one scene in this JVM and compare nothing, for a profiler: ${COMPLETION-CANDIDATES}.")
    @Nullable
    Variety only;

    @Option(names = "--frames", paramLabel = "N", description = "The frames to time, after as many to warm up.")
    @Nullable
    Integer frames;

    @Option(names = "--parts", paramLabel = "N", description = "The parts in view; the targets are for 20000.")
    int parts = 20_000;

    @Mixin
    ReleaseOption release = new ReleaseOption();

    @Mixin
    ReportOption report = new ReportOption();

    @Spec
    CommandSpec command = CommandSpec.create();

    /** For picocli. */
    public DrawsBench() {}

    @Override
    public void run() {
        if (parts < 1 || parts > MOST_PARTS) {
            throw new BadInputException("--parts must be from 1 to " + MOST_PARTS + ", not " + parts);
        }
        PrintWriter out = command.commandLine().getOut();
        if (only == null) {
            compareAll(release.classPath("draws"), out);
            return;
        }
        Result result = DrawsRun.inThisJvm(plan(only));
        out.printf(
                Locale.ROOT,
                "%s: %.3f ms of CPU time, %d draws and %.1f bytes of garbage in a frame of %d parts, on %s.%n",
                only,
                result.cpuMillis(),
                result.drawCalls(),
                result.garbageBytes(),
                parts,
                result.gpu());
        report.write(Json.object("parts", parts, "scenes", Map.of(only.label, Map.of("current", result))));
    }

    private void compareAll(String releaseClassPath, PrintWriter out) {
        out.printf("%-14s%12s%12s%8s%8s%8s%10s%n", "", "now, ms", "1.0.0, ms", "ratio", "target", "draws", "garbage");
        var scenes = new LinkedHashMap<String, Object>();
        var ratios = new LinkedHashMap<String, Double>();
        double garbage = 0;
        String gpu = "";
        for (Variety variety : Variety.values()) {
            Pair pair = compare(plan(variety), releaseClassPath);
            print(variety, pair, out);
            scenes.put(variety.label, Json.object("current", pair.current, "release", pair.release));
            ratios.put(variety.label, pair.ratio());
            garbage = Math.max(garbage, pair.current.garbageBytes());
            gpu = pair.current.gpu();
        }
        out.printf("%nThe render thread's CPU time and bytes for one frame. Both drew %d parts, on %s.%n", parts, gpu);
        report.write(Json.object("ratios", ratios, "garbagePerFrame", garbage, "parts", parts, "scenes", scenes));
    }

    /** In turns, so that a change in the machine's load reaches both. */
    private Pair compare(Plan plan, String releaseClassPath) {
        var current = new ArrayList<Result>();
        var released = new ArrayList<Result>();
        for (int round = 0; round < (quick ? 1 : 3); round++) {
            released.add(DrawsRun.inChildJvm(releaseClassPath, plan));
            current.add(DrawsRun.inChildJvm(ChildJvm.OWN_CLASS_PATH, plan));
        }
        return new Pair(median(current), median(released));
    }

    private Plan plan(Variety variety) {
        int count = frames != null ? frames : quick ? 90 : 360;
        FrameTimes.checkCount(count);
        return new Plan(variety, parts, count, Math.min(count * 10, 3000));
    }

    private static Result median(List<Result> rounds) {
        return rounds.stream()
                .sorted(Comparator.comparingDouble(Result::cpuMillis))
                .toList()
                .get(rounds.size() / 2);
    }

    private static void print(Variety variety, Pair pair, PrintWriter out) {
        boolean met = pair.ratio() <= variety.target && pair.current.garbageBytes() == 0;
        out.printf(
                Locale.ROOT,
                "%-14s%12.3f%12.3f%8.2f%8.1f%8d%10.1f%s%n",
                variety,
                pair.current.cpuMillis(),
                pair.release.cpuMillis(),
                pair.ratio(),
                variety.target,
                pair.current.drawCalls(),
                pair.current.garbageBytes(),
                met ? "" : "  missed");
    }
}

package dev.frontrow.benchmarks.draws;

import dev.frontrow.BadInputException;
import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What hidden surfaces cost the GPU: twenty lit walls as a ratio to one, and unlit walls as a ratio to release 1.0.0. */
@Command(
        name = "overdraw",
        description = "Frame time of twenty walls, one behind another, beside one wall and release 1.0.0.")
public final class OverdrawBench implements Runnable {
    private static final double LIT_TARGET = 2;
    private static final double UNLIT_TARGET = 1;
    private static final int MOST_HEIGHT = 4320;

    @Option(names = "--frames", paramLabel = "N", description = "Frames of each scene; 100 by default.")
    int frames = 100;

    @Option(
            names = "--height",
            paramLabel = "PIXELS",
            description = "Of the picture; 360 by default. A GPU needs more.")
    int height = 360;

    @Mixin
    ReleaseOption release = new ReleaseOption();

    @Mixin
    ReportOption report = new ReportOption();

    @Spec
    CommandSpec command = CommandSpec.create();

    /** For picocli. */
    public OverdrawBench() {}

    @Override
    public void run() {
        FrameTimes.checkCount(frames);
        if (height < 1 || height > MOST_HEIGHT) {
            throw new BadInputException("--height must be from 1 to " + MOST_HEIGHT + ", not " + height);
        }
        double[] released = OverdrawRun.inChildJvm(release.classPath("overdraw"), height, frames);
        print(
                OverdrawRun.inChildJvm(ChildJvm.OWN_CLASS_PATH, height, frames),
                released,
                command.commandLine().getOut());
    }

    /** Both arrays have a time for each {@link WallStack}, in order. */
    void print(double[] current, double[] released, PrintWriter out) {
        out.printf("%-18s%10s%12s%8s%8s%n", "", "now, ms", "1.0.0, ms", "ratio", "target");
        var ratios = new LinkedHashMap<String, Double>();
        var times = new LinkedHashMap<String, Object>();
        WallStack[] stacks = WallStack.values();
        for (int i = 0; i < stacks.length; i++) {
            double ratio = current[i] / (stacks[i].isLit() ? current[0] : released[i]);
            double target = stacks[i].isLit() ? LIT_TARGET : UNLIT_TARGET;
            out.printf(
                    Locale.ROOT,
                    "%-18s%10.2f%12.2f%8.2f%8.1f%s%n",
                    stacks[i],
                    current[i],
                    released[i],
                    ratio,
                    target,
                    ratio <= target ? "" : "  missed");
            ratios.put(stacks[i].toString(), ratio);
            times.put(stacks[i].toString(), Json.object("current", current[i], "release", released[i]));
        }
        out.printf("%nA lit scene's ratio is to one lit wall, and an unlit one's to release 1.0.0.%n");
        report.write(Json.object("ratios", ratios, "frameMillis", times));
    }
}

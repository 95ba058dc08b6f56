package dev.frontrow.benchmarks.streaming;

import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.benchmarks.streaming.StreamingRun.Figures;
import dev.frontrow.benchmarks.streaming.StreamingRun.Scale;
import dev.frontrow.benchmarks.streaming.StreamingRun.Setup;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.TextureStreaming;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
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

/** Each journey with streaming in both memory modes, beside whole textures, and the street at ten times the world. */
@Command(
        name = "streaming",
        description =
                "Counts the pixels that are blurry or read from system memory, with texture streaming on and off. Video memory is simulated, and the textures are 70 times its size.")
public final class StreamingBench implements Runnable {
    private static final double MOST_CREATED = 0.03;
    private static final int MOST_ALLOCATIONS = 1024;
    private static final long MOST_PROCESS_BYTES = 1L << 30;

    private static final String LEGEND = """
            Each row is a camera route, and the memory.mode that it streams in. "off" does not stream, and "10x" is a
            town ten times as large.
              world    The textures' full size, as a multiple of video memory
              blurry   Pixels whose texture lacked the mip level that they needed
              outside  Pixels that were sharp, but read from outside video memory
              target   The most that blurry and outside may add up to
              created  Images created or moved in an average frame, as a share of video memory
              blocks   The most Vulkan memory allocations at one time
              load     The time until the first frame was finished
              CPU      The render thread's time in the median frame
              RAM      The most memory that the process took
            """;

    @Option(names = "--only", paramLabel = "JOURNEY", description = "Run one camera route: ${COMPLETION-CANDIDATES}.")
    @Nullable
    Journey only;

    @Option(
            names = "--quick",
            description =
                    "Skip the runs with streaming off, which need 6 GiB of RAM, and those in a town ten times as large.")
    boolean quick;

    @Option(names = "--frames", paramLabel = "N", description = "Frames to measure in each run; 600 by default.")
    int frames = 600;

    @Mixin
    ReportOption report = new ReportOption();

    @Spec
    CommandSpec command = CommandSpec.create();

    int blocks = 22;
    int budgetMib = 64;
    int height = 360;

    /** For picocli. */
    public StreamingBench() {}

    @Override
    public void run() {
        FrameTimes.checkCount(frames);
        var scale = new Scale(blocks, budgetMib, height, frames);
        PrintWriter out = command.commandLine().getOut();
        out.printf(
                "Simulated, with %d MiB of video memory at %dp. Blurry and outside are shares of pixels.%n%n",
                budgetMib, height);
        out.printf(
                "%-22s%6s%8s%9s%8s%9s%8s%9s%8s%9s%n",
                "", "world", "blurry", "outside", "target", "created", "blocks", "load, s", "CPU, ms", "RAM, MiB");
        var journeys = new LinkedHashMap<String, Object>();
        for (Journey journey : only == null ? List.of(Journey.values()) : List.of(only)) {
            Map<String, Figures> runs = new LinkedHashMap<>();
            measure(
                    runs,
                    "pageable",
                    new Setup(journey, MemoryMode.PAGEABLE, TextureStreaming.AUTO, scale),
                    journey.pageableTarget);
            measure(
                    runs,
                    "managed",
                    new Setup(journey, MemoryMode.MANAGED, TextureStreaming.AUTO, scale),
                    journey.managedTarget);
            if (!quick) {
                measure(runs, "off", new Setup(journey, MemoryMode.PAGEABLE, TextureStreaming.OFF, scale), null);
            }
            if (!quick && journey == Journey.STREET) {
                // Every texture keeps its tail, and so many tails fill the usual budget on their own.
                for (int budgets = 1; budgets <= 2; budgets++) {
                    var setup = new Setup(
                            journey, MemoryMode.PAGEABLE, TextureStreaming.AUTO, scale.withTenTimesTheWorld(budgets));
                    measure(runs, "10x in " + setup.scale().budgetMib() + "M", setup, null);
                }
            }
            journeys.put(journey.toString(), runs);
        }
        out.println();
        LEGEND.lines().forEach(out::println);
        out.printf(
                "A row with a target is also marked missed above %.0f%% created, %d blocks or %d MiB of RAM.%n",
                MOST_CREATED * 100, MOST_ALLOCATIONS, MOST_PROCESS_BYTES >> 20);
        report.write(Json.object("budget", (long) budgetMib << 20, "frames", frames, "simulated", journeys));
    }

    static boolean meets(Figures figures, double target) {
        return figures.bad() <= target
                && figures.created() <= MOST_CREATED
                && figures.allocations() <= MOST_ALLOCATIONS
                && figures.peakBytes() <= MOST_PROCESS_BYTES;
    }

    private void measure(Map<String, Figures> runs, String name, Setup setup, @Nullable Double target) {
        Figures figures = StreamingRun.inChildJvm(setup);
        runs.put(name, figures);
        command.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "%-22s%5dx%7.2f%%%8.2f%%%8s%8.2f%%%8d%9.1f%8.2f%9d%s%n",
                        setup.journey() + ", " + name,
                        (figures.textureBytes() >> 20) / setup.scale().budgetMib(),
                        figures.blurry() * 100,
                        figures.outside() * 100,
                        target == null ? "" : String.format(Locale.ROOT, "%.1f%%", target * 100),
                        figures.created() * 100,
                        figures.allocations(),
                        figures.firstFrameSeconds(),
                        figures.cpuMillis(),
                        figures.peakBytes() >> 20,
                        target == null || meets(figures, target) ? "" : "  missed");
    }
}

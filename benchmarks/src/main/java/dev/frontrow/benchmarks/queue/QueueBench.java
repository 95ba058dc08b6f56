package dev.frontrow.benchmarks.queue;

import static dev.frontrow.text.Words.word;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_CPU;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;

import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.device.QueueAttempt;
import dev.frontrow.device.QueueRefusedException;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times one small frame at each accepted queue priority, against a {@link Rival}. */
@Command(
        name = "queue",
        description =
                "Times frames at each queue priority that the driver accepts, while a second process keeps the GPU busy.")
public final class QueueBench implements Runnable {
    private static final long PERIOD_NANOS = 1_000_000_000 / 60;
    private static final int FRAMES_IN_A_TURN = 20;

    @Mixin
    CommonOptions options = new CommonOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Option(names = "--frames", paramLabel = "N", description = "Frames to time at each priority; 300 by default.")
    int frames = 300;

    @Spec
    CommandSpec command = CommandSpec.create();

    private record Results(
            String device,
            int passes,
            FrameTimes alone,
            Map<String, FrameTimes> levels,
            List<QueueAttempt> notAccepted,
            String note) {}

    /** For picocli. */
    public QueueBench() {}

    @Override
    public void run() {
        FrameTimes.checkCount(frames);
        Settings settings = options.settings();
        Results results = options.underDriver(() -> measure(settings));
        print(results, command.commandLine().getOut());
        report.write(Json.object(
                "device", results.device,
                "frames", frames,
                "blitsPerFrame", results.passes,
                "aloneMillis", results.alone,
                "contendedMillis", results.levels,
                "notAccepted", results.notAccepted,
                "note", results.note));
    }

    private Results measure(Settings settings) {
        var accepted = new EnumMap<QueuePriority, Workload>(QueuePriority.class);
        var notAccepted = new ArrayList<QueueAttempt>();
        try {
            for (QueuePriority level : QueuePriority.values()) {
                try {
                    accepted.put(
                            level,
                            new Workload(settings.toBuilder()
                                    .queuePriority(level)
                                    .queueFallback(QueueFallback.NONE)
                                    .build()));
                } catch (QueueRefusedException e) {
                    notAccepted.addAll(e.attempts());
                }
            }
            Workload ordinary = Objects.requireNonNull(accepted.get(QueuePriority.MEDIUM));
            int passes = ordinary.calibrate(Workload.FRAME_MILLIS).passes();
            FrameTimes alone = takeTurns(List.of(ordinary), passes, () -> {}).get(0);
            List<FrameTimes> contended;
            try (Rival rival = Rival.start(settings)) {
                contended = takeTurns(List.copyOf(accepted.values()), passes, rival::requireAlive);
            }
            var levels = new LinkedHashMap<String, FrameTimes>();
            accepted.keySet().forEach(level -> levels.put(word(level), contended.get(levels.size())));
            return new Results(ordinary.context().deviceName(), passes, alone, levels, notAccepted, note(ordinary));
        } finally {
            accepted.values().forEach(Workload::close);
        }
    }

    /** Short turns, so that a change of clock speed or a busy moment falls on every level alike. */
    private List<FrameTimes> takeTurns(List<Workload> workloads, int passes, Runnable afterEachTurn) {
        var recorded = new ArrayList<Workload.Frame>();
        for (Workload workload : workloads) {
            Workload.Frame frame = workload.record(passes);
            // The first run compiles the driver's own shaders.
            workload.time(frame);
            recorded.add(frame);
        }
        double[][] millis = new double[workloads.size()][frames];
        for (int first = 0; first < frames; first += FRAMES_IN_A_TURN) {
            for (int i = 0; i < workloads.size(); i++) {
                for (int frame = first; frame < Math.min(frames, first + FRAMES_IN_A_TURN); frame++) {
                    long next = System.nanoTime() + PERIOD_NANOS;
                    millis[i][frame] = workloads.get(i).time(recorded.get(i));
                    LockSupport.parkNanos(next - System.nanoTime());
                }
                afterEachTurn.run();
            }
        }
        return List.of(millis).stream().map(FrameTimes::of).toList();
    }

    private String note(Workload workload) {
        if (options.simulated().isPresent()) {
            return "The driver is simulated, so no priority is in effect: any difference is noise.";
        }
        try (var properties = VkPhysicalDeviceProperties.calloc()) {
            vkGetPhysicalDeviceProperties(workload.context().physicalDevice(), properties);
            return properties.deviceType() == VK_PHYSICAL_DEVICE_TYPE_CPU
                    ? "This is a software driver. It ignores queue priority, so it shows no gain: any difference is noise."
                    : "A priority that works stays near the time with no rival. One that the driver ignores matches medium.";
        }
    }

    private void print(Results results, PrintWriter out) {
        out.println(results.device);
        out.printf(Locale.ROOT, "Milliseconds from submit to finish, over %d frames at 60 Hz:%n%n", frames);
        out.println(FrameTimes.heading());
        out.println(results.alone.row("medium, alone"));
        results.levels.forEach((level, times) -> out.println(times.row(level + ", with a rival")));
        out.println();
        out.println(FrameTimes.legend());
        out.println("The rival is a second process that keeps the GPU busy at medium priority.");
        for (QueueAttempt attempt : results.notAccepted) {
            out.println("Not " + word(attempt.level()) + ": " + attempt.reason() + ". " + attempt.advice());
        }
        out.println(results.note);
        out.flush();
    }
}

package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.ParentWatcher;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;

/** The child's side of a {@link PartProcess}. */
final class PartMain {
    private PartMain() {}

    /** Takes the file for the findings, the part, whether to be quick, and then the flags of {@link CommonOptions}. */
    public static void main(String[] arguments) throws IOException {
        ParentWatcher.start();
        try (var log = new FindingLog(Path.of(arguments[0]))) {
            try {
                List<String> flags = List.of(arguments).subList(3, arguments.length);
                run(BenchPart.valueOf(arguments[1]), Boolean.parseBoolean(arguments[2]), flags, log);
            } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
                log.add(PartFailure.of(e));
                e.printStackTrace();
            }
        }
        // After a failure, a worker thread or a driver's exit handler may never finish.
        Runtime.getRuntime().halt(0);
    }

    private static void run(BenchPart part, boolean quick, List<String> flags, FindingLog log) {
        if (part == BenchPart.DOCTOR) {
            log.add(DoctorPart.runDoctor(flags));
        }
        var options = new CommonOptions();
        new CommandLine(options).setExpandAtFiles(false).parseArgs(flags.toArray(String[]::new));
        Settings wished = options.settings();
        Settings settings = neutral(wished);
        options.underDriver(() -> {
            TestedDevice device =
                    TestedDevice.find(settings, options.simulated().isPresent());
            log.add(device.kind());
            var schedule = new RunSchedule(part, quick, log);
            switch (part) {
                case DOCTOR -> log.add(DoctorPart.identify(device, settings));
                case QUEUE -> new QueuePart(schedule, log).measure(settings, wished.queuePriority());
                case MEMORY -> new MemoryPart(schedule, log, device).measure(settings);
                case STREAMING -> new StreamingPart(schedule, log, device).measure(settings);
            }
            return device;
        });
    }

    /**
     * Replaces the settings that would spoil a comparison. Medium priority cannot be refused, and realtime has frozen
     * NVIDIA cards whose video memory was full.
     */
    private static Settings neutral(Settings wished) {
        return wished.toBuilder()
                .queuePriority(QueuePriority.MEDIUM)
                .queueFallback(QueueFallback.MEDIUM)
                .memoryBudget(MemoryBudget.DRIVER)
                .memoryMode(wished.memoryMode() == MemoryMode.OFF ? MemoryMode.AUTO : wished.memoryMode())
                .build();
    }
}

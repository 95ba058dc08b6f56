package dev.frontrow.benchmarks.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.ParentWatcher;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A second process that keeps the GPU busy at ordinary priority. It ends with this one, however that ends. */
public final class Rival implements AutoCloseable {
    /** Long enough that a frame which waits behind one submit misses its turn at 60 Hz. */
    public static final double SUBMIT_MILLIS = 20;

    private static final String BUSY = "busy";
    private static final int START_SECONDS = 120;

    private final Process process;

    private Rival(Process process) {
        this.process = process;
    }

    /** Returns once the other process has the GPU busy. */
    public static Rival start(Settings settings) {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.matches("(-D|--enable-native-access|--sun-misc-unsafe).*"))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Rival.class.getName()));
        settings.device().ifPresent(command::add);
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new DeviceException("Could not start a second process: " + e.getMessage(), e);
        }
        var rival = new Rival(process);
        boolean busy = CompletableFuture.supplyAsync(
                        () -> process.inputReader(UTF_8).lines().anyMatch(BUSY::equals))
                .completeOnTimeout(false, START_SECONDS, TimeUnit.SECONDS)
                .exceptionally(unreadable -> false)
                .join();
        if (!busy) {
            rival.close();
            throw new DeviceException("The second process could not keep the GPU busy");
        }
        return rival;
    }

    /** Figures that were taken without the rival would pass for a gain. */
    public void requireAlive() {
        if (!process.isAlive()) {
            throw new DeviceException("The second process ended early, with code " + process.exitValue());
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** The argument, if there is one, is the {@code device} setting. */
    public static void main(String[] device) {
        ParentWatcher.start();
        Settings settings = Settings.builder()
                .isolated()
                .queuePriority(QueuePriority.MEDIUM)
                .device(String.join("", device))
                .build();
        try (var workload = new Workload(settings)) {
            Workload.Frame frame = workload.calibrate(SUBMIT_MILLIS);
            workload.submit(frame, 0);
            System.out.println(BUSY);
            // One submit always waits behind the other, so the GPU is never idle.
            for (int slot = 1; ; slot = 1 - slot) {
                workload.submit(frame, slot);
                workload.await(1 - slot);
            }
        } catch (RuntimeException e) {
            System.err.println("frontrow: in the second process: " + e.getMessage());
            System.exit(1);
        }
    }
}

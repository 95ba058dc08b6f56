package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.benchmarks.gpu.PartFailure.Cause;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Runs parts, each in a JVM of its own, so that a crash, a hang or a lost device ends only that part.
 *
 * @param flags the user's {@code --set}, {@code --config} and {@code --simulate}
 * @param heartbeat called every few seconds while a part runs
 */
record PartProcess(List<String> flags, boolean quick, Runnable heartbeat) {
    private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** A process that is stuck in the kernel's driver may outlast a kill, and must not hold up the page. */
    private static final int KILL_SECONDS = 3;

    /** What a part found, and what its process printed. The latter is for the terminal only. */
    record Ending(PartResult result, String output) {}

    /** Returns once the process has ended, or has been killed at the limit. A failure is one of the findings. */
    Ending run(BenchPart part, Duration limit) {
        var findings = new ArrayList<Finding>();
        var files = new ArrayList<Path>();
        String printed = "";
        try {
            Path log = temporaryFile(".findings", files);
            Path output = temporaryFile(".log", files);
            Optional<PartFailure> failure = await(
                    new ProcessBuilder(command(part, log))
                            .redirectErrorStream(true)
                            .redirectOutput(output.toFile())
                            .start(),
                    limit);
            findings.addAll(FindingLog.read(log));
            failure.ifPresent(findings::add);
            printed = new String(Files.readAllBytes(output), Charset.defaultCharset());
        } catch (IOException e) {
            findings.add(PartFailure.of(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            files.forEach(file -> file.toFile().delete());
        }
        return new Ending(new PartResult(part, findings), printed.strip());
    }

    private static Path temporaryFile(String suffix, List<Path> files) throws IOException {
        Path file = Files.createTempFile("frontrow-bench", suffix);
        // For Ctrl+C, which skips finally blocks.
        file.toFile().deleteOnExit();
        files.add(file);
        return file;
    }

    private List<String> command(BenchPart part, Path log) {
        var command = new ArrayList<>(ChildJvm.launcherWithOptions());
        if (quick) {
            // It is over before the optimising compiler has paid for itself.
            command.add("-XX:TieredStopAtLevel=1");
        }
        command.addAll(List.of("-cp", ChildJvm.OWN_CLASS_PATH, PartMain.class.getName()));
        command.addAll(List.of(log.toString(), part.name(), String.valueOf(quick)));
        command.addAll(flags);
        return command;
    }

    private Optional<PartFailure> await(Process process, Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!process.waitFor(Math.min(HEARTBEAT_NANOS, deadline - System.nanoTime()), TimeUnit.NANOSECONDS)) {
                if (System.nanoTime() - deadline >= 0) {
                    return Optional.of(
                            new PartFailure(Cause.TIMED_OUT, "Not finished after " + limit.toSeconds() + " seconds"));
                }
                heartbeat.run();
            }
            return process.exitValue() == 0
                    ? Optional.empty()
                    : Optional.of(new PartFailure(Cause.CRASHED, "Exit code " + process.exitValue()));
        } finally {
            if (process.isAlive()) {
                List<ProcessHandle> descendants = process.descendants().toList();
                process.destroyForcibly();
                descendants.forEach(ProcessHandle::destroyForcibly);
                process.waitFor(KILL_SECONDS, TimeUnit.SECONDS);
            }
        }
    }
}

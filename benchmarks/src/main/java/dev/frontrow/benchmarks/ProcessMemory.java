package dev.frontrow.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What this process takes of the machine's memory. */
public final class ProcessMemory {
    private ProcessMemory() {}

    /** The largest resident set so far, or 0 on a system that does not tell. */
    public static long peakBytes() {
        try {
            Path status = Path.of("/proc/self/status");
            for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
                if (line.startsWith("VmHWM")) {
                    return Long.parseLong(line.replaceAll("\\D", "")) << 10;
                }
            }
            return 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

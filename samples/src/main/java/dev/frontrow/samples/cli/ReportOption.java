package dev.frontrow.samples.cli;

import dev.frontrow.text.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --report} flag. */
public final class ReportOption {
    private static final int VERSION = 1;

    @Option(
            names = "--report",
            paramLabel = "JSON",
            converter = OutputFiles.class,
            description = "Write the results to this file.")
    @Nullable
    Path file;

    /** For picocli. */
    public ReportOption() {}

    /** Writes the fields after a {@code version}, if a report was asked for. */
    public void write(Map<String, @Nullable Object> fields) {
        if (file == null) {
            return;
        }
        var report = new LinkedHashMap<>(Json.object("version", VERSION));
        report.putAll(fields);
        OutputFiles.write(file, Json.write(report));
    }
}

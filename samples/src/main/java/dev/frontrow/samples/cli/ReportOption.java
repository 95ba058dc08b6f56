package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.text.Json;
import java.io.IOException;
import java.nio.file.Files;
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
    private @Nullable Path file;

    /** For picocli. */
    public ReportOption() {}

    /** Writes the fields after a {@code version}, if a report was asked for. */
    public void write(Map<String, @Nullable Object> fields) {
        if (file == null) {
            return;
        }
        var report = new LinkedHashMap<>(Json.object("version", VERSION));
        report.putAll(fields);
        try {
            Files.writeString(file, Json.write(report));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }
}

package dev.frontrow.benchmarks.draws;

import dev.frontrow.BadInputException;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of the benchmarks that run release 1.0.0 as their peer. */
final class ReleaseOption {
    @Option(
            names = "--release",
            paramLabel = "FOLDER",
            description = "The jars of release 1.0.0 and its dependencies. The launcher builds and names them.")
    @Nullable
    Path folder;

    /** The release's jars and the benchmark's own classes, and nothing of the current libraries. */
    String classPath(String benchmark) {
        if (folder == null || !Files.isDirectory(folder)) {
            throw new BadInputException("--release must name a folder with the jars of release 1.0.0. "
                    + "'./frontrow bench " + benchmark + "' builds one");
        }
        try {
            Path benchmarks = Path.of(ReleaseOption.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return benchmarks + File.pathSeparator + folder + File.separator + "*";
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}

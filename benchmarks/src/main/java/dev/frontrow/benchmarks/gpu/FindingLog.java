package dev.frontrow.benchmarks.gpu;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The file through which a part's process hands its findings to the command, one at a time. */
final class FindingLog implements AutoCloseable {
    private final ObjectOutputStream out;

    FindingLog(Path file) throws IOException {
        out = new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    }

    /** All the findings that were written whole, even if the writer was killed in the middle of the next. */
    static List<Finding> read(Path file) {
        var findings = new ArrayList<Finding>();
        try (var bytes = new BufferedInputStream(Files.newInputStream(file));
                var in = new ObjectInputStream(bytes)) {
            while (true) {
                findings.add((Finding) in.readObject());
            }
        } catch (IOException | ClassNotFoundException | IllegalStateException end) {
            // ObjectInputStream reports some truncations as an IllegalStateException.
            return findings;
        }
    }

    void add(Finding finding) {
        try {
            out.writeObject(finding);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}

package dev.frontrow.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the file that {@link SettingsFile} reads, and puts it in the old one's place in one step. */
final class SettingsWriter {
    /** What the reader would take for a quote, an escape or a comment, and what an editor would not show. */
    private static final Pattern SPECIAL = Pattern.compile("[\\\\\"'#\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private SettingsWriter() {}

    static void write(Settings settings, Path file) {
        var text = new StringBuilder();
        for (SettingKey<?> key : SettingKey.ALL) {
            text.append((key.name() + " = " + escape(settings.text(key))).strip())
                    .append('\n');
        }
        try {
            replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), text.toString());
        } catch (IOException e) {
            throw new BadInputException("The settings file " + file + " cannot be written: " + reason(e), e);
        }
    }

    private static String escape(String value) {
        return SPECIAL.matcher(value).replaceAll(match -> {
            var escapes = new StringBuilder();
            match.group().chars().forEach(unit -> escapes.append("\\u%04X".formatted(unit)));
            return Matcher.quoteReplacement(escapes.toString());
        });
    }

    /** The new file is written beside the old one, since a move is atomic only within a file system. */
    private static void replace(Path file, String text) throws IOException {
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not a regular file");
        }
        if (exists && !Files.isWritable(file)) {
            throw new IOException("it is read-only");
        }
        Path folder = Objects.requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = folder.resolve(".settings-" + UUID.randomUUID());
        try {
            Files.write(draft, text.getBytes(UTF_8), CREATE_NEW, WRITE, SYNC);
            if (exists && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
            }
            Files.move(draft, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is not a folder";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
    }
}

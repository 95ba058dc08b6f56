package dev.frontrow.benchmarks.gpu;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The file that {@code --output} names. */
record PageFile(Path path) {
    /** Opens the file, since permissions alone do not show that Windows will allow it. It changes nothing. */
    void checkWritable() {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder. --output needs a file, such as frontrow-gpu.html");
        }
        boolean existed = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
        try {
            Files.write(path, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            if (!existed) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    void write(String html) {
        try {
            Files.writeString(path, html);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    private BadInputException cannotWrite(IOException problem) {
        String why = problem instanceof NoSuchFileException
                ? "its folder does not exist"
                : problem instanceof AccessDeniedException ? "permission denied" : problem.getMessage();
        return new BadInputException(path + " cannot be written: " + why, problem);
    }
}

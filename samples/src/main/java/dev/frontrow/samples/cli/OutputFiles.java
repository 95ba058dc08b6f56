package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Refuses a file that cannot be written before the work starts, not after it. */
final class OutputFiles implements ITypeConverter<Path> {
    /** Refuses an output that would replace an input or another output. Null stands for a flag that was not given. */
    static void checkApart(List<@Nullable Path> inputs, List<@Nullable Path> outputs) {
        var taken = new HashSet<Path>();
        inputs.stream().filter(Objects::nonNull).map(OutputFiles::real).forEach(taken::add);
        for (Path output : outputs) {
            if (output != null && !taken.add(real(output))) {
                throw new BadInputException(output + " is named twice, and would be overwritten");
            }
        }
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException notThereYet) {
            return file.toAbsolutePath().normalize();
        }
    }

    static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }

    @Override
    public Path convert(String text) {
        Path file = Path.of(text);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new TypeConversionException(file + " is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw new TypeConversionException(file + " cannot be written: there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new TypeConversionException(file + " cannot be written: permission denied");
        }
        return file;
    }
}

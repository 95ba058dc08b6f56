package dev.frontrow.assets.source;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file on any file system, a zip's included. */
final class PathLocator extends AssetLocator {
    /** Smaller files are read whole, so that a model of thousands of buffers does not run out of file handles. */
    private static final long STAYS_ON_DISK = 16 << 20;

    private final Path file;
    private @Nullable Path realFolder;

    PathLocator(Path file) {
        super(file.toString(), Objects.toString(file.getFileName(), ""));
        this.file = file;
    }

    @Override
    ByteSource openSelf() throws IOException {
        return open(file);
    }

    @Override
    public ByteSource openRelative(String path, boolean allowOutside) throws IOException {
        if (realFolder == null) {
            realFolder =
                    Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
        }
        Path target;
        try {
            target = realFolder.resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new IOException("this system cannot use it as a file name (" + e.getReason() + ")", e);
        }
        if (allowOutside) {
            return open(target);
        }
        // By name first, so that the answer never tells whether a file outside exists.
        if (!target.startsWith(realFolder)) {
            throw outside();
        }
        Path real = target.toRealPath();
        if (!real.startsWith(realFolder)) {
            throw outside();
        }
        return open(real);
    }

    private static ByteSource open(Path path) throws IOException {
        var attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            // A pipe or a device could block for ever.
            throw new IOException(attributes.isDirectory() ? "it is a folder" : "it is not a regular file");
        }
        if (attributes.size() > STAYS_ON_DISK && path.getFileSystem().equals(FileSystems.getDefault())) {
            return ByteSource.open(path, path.toString());
        }
        if (attributes.size() > ByteSource.MAX_PIECE) {
            throw tooLarge();
        }
        return ByteSource.of(Files.readAllBytes(path));
    }
}

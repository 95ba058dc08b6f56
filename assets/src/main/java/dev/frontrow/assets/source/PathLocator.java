package dev.frontrow.assets.source;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file on any file system, a zip's included. */
final class PathLocator extends AssetLocator {
    private final Path file;
    private @Nullable Path realFolder;

    PathLocator(Path file) {
        super(file.toString(), Objects.toString(file.getFileName(), ""));
        this.file = file;
    }

    @Override
    AssetFile findSelf() throws IOException {
        return PathFile.find(file);
    }

    @Override
    public ByteRange findRelative(String path, boolean allowOutside) throws IOException {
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
            return new ByteRange(PathFile.find(target));
        }
        // By name first, so that the answer never tells whether a file outside exists.
        if (!target.startsWith(realFolder)) {
            throw outside();
        }
        Path real = target.toRealPath();
        if (!real.startsWith(realFolder)) {
            throw outside();
        }
        return new ByteRange(PathFile.find(real));
    }
}

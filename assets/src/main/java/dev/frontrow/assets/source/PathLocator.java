package dev.frontrow.assets.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file on any file system, a zip's included. */
final class PathLocator extends AssetLocator {
    private final Path file;
    private final Map<Path, CaseInsensitiveNames> listings = new HashMap<>();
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
        // No path leads out of a zip file system.
        boolean anywhere =
                allowOutside || file.getFileSystem().provider().getScheme().equals("jar");
        // By name first, so that the answer never tells whether a file outside exists.
        if (!anywhere && !target.startsWith(realFolder)) {
            throw new OutsideFolderException("folder");
        }
        Path real;
        try {
            real = target.toRealPath();
        } catch (NoSuchFileException e) {
            real = inAnyCase(target).toRealPath();
        }
        if (!anywhere && !real.startsWith(realFolder)) {
            throw new OutsideFolderException("folder");
        }
        return new ByteRange(PathFile.find(real));
    }

    /** The path with each name that does not exist replaced by one that differs only in case, if there is one. */
    private Path inAnyCase(Path path) throws IOException {
        Path found = Objects.requireNonNull(path.getRoot());
        for (Path name : path) {
            Path exact = found.resolve(name);
            found = Files.exists(exact) ? exact : found.resolve(namesIn(found).find(name.toString()));
        }
        return found;
    }

    private CaseInsensitiveNames namesIn(Path folder) throws IOException {
        CaseInsensitiveNames names = listings.get(folder);
        if (names == null) {
            try (Stream<Path> entries = Files.list(folder)) {
                names = new CaseInsensitiveNames(entries.map(entry -> String.valueOf(entry.getFileName())));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            listings.put(folder, names);
        }
        return names;
    }
}

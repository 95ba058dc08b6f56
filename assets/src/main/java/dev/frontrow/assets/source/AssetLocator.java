package dev.frontrow.assets.source;

import java.io.IOException;
import java.nio.file.Path;

/** A file that the caller named, and the folder against which its references are resolved. */
public abstract class AssetLocator {
    private final String label;
    private final String fileName;

    AssetLocator(String label, String fileName) {
        this.label = label;
        this.fileName = fileName;
    }

    public static AssetLocator of(Path file) {
        return new PathLocator(file);
    }

    public static AssetLocator of(Class<?> owner, String resource) {
        return new ResourceLocator(owner, resource);
    }

    /** What messages call the file. */
    public final String label() {
        return label;
    }

    /** The file's name with no folder. */
    public final String fileName() {
        return fileName;
    }

    /** Finds the file itself. */
    public final ByteRange find() {
        try {
            return new ByteRange(findSelf());
        } catch (IOException e) {
            throw FileErrors.unreadable(label, e);
        }
    }

    /**
     * Finds a file that this one names, in another letter case if need be.
     *
     * @param path unescaped, with forward slashes
     * @throws IOException also if the file is outside this one's folder, or its archive if it is in one, and that is not
     *     allowed
     */
    public abstract ByteRange findRelative(String path, boolean allowOutside) throws IOException;

    abstract AssetFile findSelf() throws IOException;
}

package dev.frontrow.assets.source;

import dev.frontrow.BadInputException;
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

    /** Opens the file itself. */
    public final ByteSource open() {
        try {
            return openSelf();
        } catch (IOException e) {
            throw new BadInputException(label + ": cannot be read: " + FileErrors.reason(e), e);
        }
    }

    /**
     * Opens a file that this one names.
     *
     * @param path unescaped, with forward slashes
     * @throws IOException also if the file is outside this one's folder and that is not allowed
     */
    public abstract ByteSource openRelative(String path, boolean allowOutside) throws IOException;

    abstract ByteSource openSelf() throws IOException;

    static IOException outside() {
        return new IOException("it is outside the model's folder; move it there, or allow outside files");
    }

    static IOException tooLarge() {
        return new IOException(
                "it is over the limit of " + (ByteSource.MAX_PIECE >> 20) + " MiB for a file in an archive");
    }
}

package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.image.EncodedImage;
import dev.frontrow.assets.source.AssetLocator;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import java.nio.file.Path;

/**
 * Reads a PNG, JPEG or KTX2 file into a {@link Texture} named after it.
 *
 * <p>The file is checked in full on the calling thread, then kept encoded on the heap until it is uploaded. There is
 * nothing to close, and any number of threads may read at once.
 */
public final class Textures {
    private Textures() {}

    /**
     * Reads a file on any file system, a zip's included.
     *
     * @param colorSpace how to read the texels, whatever the file says of itself
     * @throws BadInputException if the file is missing, broken or over a limit
     */
    public static Texture read(Path file, ColorSpace colorSpace) {
        return read(AssetLocator.of(file), colorSpace);
    }

    /**
     * Reads a resource in a game's jar, which is found as {@link Gltf#read(Class, String)} finds one.
     *
     * @param colorSpace how to read the texels, whatever the file says of itself
     * @throws BadInputException if the resource is missing, broken or over a limit
     */
    public static Texture read(Class<?> owner, String resource, ColorSpace colorSpace) {
        return read(AssetLocator.of(owner, resource), colorSpace);
    }

    private static Texture read(AssetLocator source, ColorSpace colorSpace) {
        try (ByteSource file = source.open()) {
            if (file.size() > EncodedImage.MAX_BYTES) {
                throw new BadInputException(source.label() + ": is over the limit of " + (EncodedImage.MAX_BYTES >> 20)
                        + " MiB for an image file");
            }
            var image = EncodedImage.of(source.label(), file.bytes(0, (int) file.size()));
            image.verify();
            return Texture.of(source.fileName(), colorSpace, image);
        }
    }
}

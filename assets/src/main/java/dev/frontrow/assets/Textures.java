package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.image.EncodedImage;
import dev.frontrow.assets.image.HdrImages;
import dev.frontrow.assets.source.AssetLocator;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.EnvironmentMap;
import dev.frontrow.scene.Texture;
import java.nio.file.Path;

/**
 * Reads a PNG, JPEG, WebP or KTX2 file into a {@link Texture} named after it, and a Radiance file or a KTX2 cube
 * map into an {@link EnvironmentMap}.
 *
 * <p>{@code read} checks the file in full on the calling thread, then keeps it encoded on the heap until it is
 * uploaded. {@code onDisk} checks only its header, and leaves the rest for each upload to read. There is nothing to
 * close, and any number of threads may read at once.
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

    /**
     * Makes a texture that stays in its file, as {@link Gltf.Reader#imagesOnDisk} describes.
     *
     * @param colorSpace how to read the texels, whatever the file says of itself
     * @throws BadInputException if the file is missing, or its header is broken or over a limit
     */
    public static Texture onDisk(Path file, ColorSpace colorSpace) {
        return onDisk(AssetLocator.of(file), colorSpace);
    }

    /**
     * Makes a texture that stays in a game's jar, as {@link Gltf.Reader#imagesOnDisk} describes.
     *
     * @param colorSpace how to read the texels, whatever the file says of itself
     * @throws BadInputException if the resource is missing, or its header is broken or over a limit
     */
    public static Texture onDisk(Class<?> owner, String resource, ColorSpace colorSpace) {
        return onDisk(AssetLocator.of(owner, resource), colorSpace);
    }

    /**
     * Reads and decodes an environment map: an equirectangular Radiance (.hdr) file, or a KTX2 cube map.
     *
     * @throws BadInputException if the file is missing, broken or over a limit
     */
    public static EnvironmentMap readHdr(Path file) {
        return readHdr(AssetLocator.of(file));
    }

    /**
     * Does as {@link #readHdr(Path)} for a resource, which is found as {@link Gltf#read(Class, String)} finds one.
     *
     * @throws BadInputException if the resource is missing, broken or over a limit
     */
    public static EnvironmentMap readHdr(Class<?> owner, String resource) {
        return readHdr(AssetLocator.of(owner, resource));
    }

    private static EnvironmentMap readHdr(AssetLocator source) {
        try (ByteSource file = find(source).open(source.label())) {
            return HdrImages.read(source.label(), source.fileName(), file);
        }
    }

    private static Texture read(AssetLocator source, ColorSpace colorSpace) {
        try (ByteSource file = find(source).open(source.label())) {
            var image = EncodedImage.inMemory(source.label(), file.bytes(0, (int) file.size()));
            image.verify();
            return Texture.of(source.fileName(), colorSpace, image);
        }
    }

    private static Texture onDisk(AssetLocator source, ColorSpace colorSpace) {
        ByteRange range = find(source);
        try (ByteSource file = range.open(source.label())) {
            return Texture.of(source.fileName(), colorSpace, EncodedImage.onDisk(source.label(), range, file));
        }
    }

    private static ByteRange find(AssetLocator source) {
        ByteRange range = source.find();
        EncodedImage.checkLength(source.label(), range);
        return range;
    }
}

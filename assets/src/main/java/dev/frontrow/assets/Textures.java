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
 * Reads a PNG, JPEG, WebP or KTX2 file into a {@link Texture}, and a Radiance file or a KTX2 cube map into an
 * {@link EnvironmentMap}. The result is named after the file. The format is detected from the file's bytes, not its
 * extension.
 *
 * <p>{@code read} validates the whole file on the calling thread, and keeps it on the Java heap in its encoded form.
 * {@code onDisk} validates only the header, and reads the file again for each upload. There is nothing to close, and
 * any number of threads may read at once.
 */
public final class Textures {
    private Textures() {}

    /**
     * Reads a texture. The path may be on any file system, including that of a zip file.
     *
     * @param colorSpace the texture's colour space; any that the file declares is ignored
     * @throws BadInputException if the file is missing, damaged or over a size limit
     */
    public static Texture read(Path file, ColorSpace colorSpace) {
        return read(AssetLocator.of(file), colorSpace);
    }

    /**
     * Reads a texture from a resource in a game's jar, which is located as in {@link Gltf#read(Class, String)}.
     *
     * @param colorSpace the texture's colour space; any that the file declares is ignored
     * @throws BadInputException if the resource is missing, damaged or over a size limit
     */
    public static Texture read(Class<?> owner, String resource, ColorSpace colorSpace) {
        return read(AssetLocator.of(owner, resource), colorSpace);
    }

    /**
     * Creates a texture whose data stays in its file until it is needed. See {@link Gltf.Reader#imagesOnDisk}.
     *
     * @param colorSpace the texture's colour space; any that the file declares is ignored
     * @throws BadInputException if the file is missing, its header is damaged, or it is over a size limit
     */
    public static Texture onDisk(Path file, ColorSpace colorSpace) {
        return onDisk(AssetLocator.of(file), colorSpace);
    }

    /**
     * Creates a texture whose data stays in a game's jar until it is needed. See {@link Gltf.Reader#imagesOnDisk}.
     *
     * @param colorSpace the texture's colour space; any that the file declares is ignored
     * @throws BadInputException if the resource is missing, its header is damaged, or it is over a size limit
     */
    public static Texture onDisk(Class<?> owner, String resource, ColorSpace colorSpace) {
        return onDisk(AssetLocator.of(owner, resource), colorSpace);
    }

    /**
     * Reads and decodes an environment map: an equirectangular Radiance (.hdr) file, or a KTX2 cube map.
     *
     * @throws BadInputException if the file is missing, damaged or over a size limit
     */
    public static EnvironmentMap readHdr(Path file) {
        return readHdr(AssetLocator.of(file));
    }

    /**
     * Like {@link #readHdr(Path)}, for a resource that is located as in {@link Gltf#read(Class, String)}.
     *
     * @throws BadInputException if the resource is missing, damaged or over a size limit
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

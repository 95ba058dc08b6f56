package dev.frontrow.assets.gltf;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.image.EncodedImage;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes one texture for each image and colour space in use. Images that nothing uses are never loaded. */
final class ImageReader {
    private final JsonValue images;
    private final BufferViews buffers;
    private final UriResolver uris;
    private final LoadLimits limits;
    private final WarningLog warnings;
    private final boolean onDisk;
    private final @Nullable EncodedImage[] encoded;
    private final @Nullable Texture[] colors;
    private final @Nullable Texture[] data;
    private final List<EncodedImage> inMemory = new ArrayList<>();

    ImageReader(
            JsonValue root,
            BufferViews buffers,
            UriResolver uris,
            LoadLimits limits,
            ReadOptions options,
            WarningLog warnings) {
        images = root.get("images");
        this.buffers = buffers;
        this.uris = uris;
        this.limits = limits;
        this.warnings = warnings;
        encoded = new EncodedImage[images.size()];
        colors = new Texture[images.size()];
        data = new Texture[images.size()];
        onDisk = options.imagesOnDiskAbove != ReadOptions.NEVER && areLargerThan(options.imagesOnDiskAbove);
    }

    Texture texture(JsonValue reference, ColorSpace colorSpace) {
        JsonValue image = reference.in(images);
        @Nullable Texture[] made = colorSpace == ColorSpace.SRGB ? colors : data;
        Texture texture = made[image.index()];
        if (texture == null) {
            if (encoded[image.index()] == null) {
                encoded[image.index()] = load(image);
            }
            texture = Texture.of(name(image), colorSpace, encoded[image.index()]);
            made[image.index()] = texture;
        }
        return texture;
    }

    /** The images loaded into memory so far, whose contents are yet to be verified. */
    List<EncodedImage> inMemory() {
        return inMemory;
    }

    /** Reads headers until the file's images add up to more than {@code threshold}, as files or as RGBA8. */
    private boolean areLargerThan(long threshold) {
        long total = 0;
        for (int i = 0; i < images.size() && total <= threshold; i++) {
            try {
                ByteRange range = range(images.at(i));
                total += Math.max(
                        range.length(), readHeader(images.at(i), range).size().bytes());
            } catch (BadInputException e) {
                // It counts for nothing. Its fault is reported if the scene uses it.
            }
        }
        return total > threshold;
    }

    private EncodedImage load(JsonValue image) {
        ByteRange range = range(image);
        if (onDisk && range.slowToReach()) {
            warnings.add(
                    image,
                    "is kept in memory, because it lies deep in a file that its archive has compressed;"
                            + " store that file uncompressed");
        } else if (onDisk && !range.inMemory()) {
            return readHeader(image, range);
        }
        limits.keep(range.length(), image);
        // A copy, so that a texture does not keep the geometry of the whole file alive.
        byte[] bytes = read(image, range, file -> file.bytes(0, (int) file.size()));
        EncodedImage loaded = EncodedImage.inMemory(label(image), bytes);
        inMemory.add(loaded);
        return loaded;
    }

    private EncodedImage readHeader(JsonValue image, ByteRange range) {
        return read(image, range, file -> EncodedImage.onDisk(label(image), range, file));
    }

    private ByteRange range(JsonValue image) {
        JsonValue view = image.get("bufferView");
        ByteRange range = view.present() ? buffers.range(buffers.view(view)) : uris.find(image.get("uri"));
        EncodedImage.checkLength(label(image), range);
        return range;
    }

    private <T> T read(JsonValue image, ByteRange range, Function<ByteSource, T> reader) {
        JsonValue view = image.get("bufferView");
        if (view.present()) {
            return reader.apply(buffers.open(buffers.view(view)));
        }
        try (ByteSource file = range.open(label(image))) {
            return reader.apply(file);
        }
    }

    private static String name(JsonValue image) {
        String file = fileName(image);
        return image.name(file == null ? "image " + image.index() : file);
    }

    private static String label(JsonValue image) {
        String file = fileName(image);
        return image.label() + " " + JsonValue.quote(file == null ? name(image) : file);
    }

    private static @Nullable String fileName(JsonValue image) {
        String uri = image.get("uri").text("data:");
        return UriResolver.isData(uri) ? null : UriResolver.unescape(uri);
    }
}

package dev.frontrow.assets.gltf;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.image.EncodedImage;
import dev.frontrow.assets.image.ImageVerifier;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.assets.source.OutsideFolderException;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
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
    private final boolean skipBroken;
    private final @Nullable EncodedImage[] encoded;
    private final @Nullable Texture[] colors;
    private final @Nullable Texture[] data;
    private final BitSet skipped = new BitSet();
    private final List<JsonValue> unverified = new ArrayList<>();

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
        skipBroken = options.skipBrokenImages;
        encoded = new EncodedImage[images.size()];
        colors = new Texture[images.size()];
        data = new Texture[images.size()];
        onDisk = options.imagesOnDiskAbove != ReadOptions.NEVER && areLargerThan(options.imagesOnDiskAbove);
    }

    /** Null for an image that is skipped as broken. */
    @Nullable
    Texture texture(JsonValue reference, ColorSpace colorSpace) {
        JsonValue image = reference.in(images);
        int index = image.index();
        if (encoded[index] == null && !skipped.get(index)) {
            encoded[index] = load(image);
        }
        EncodedImage source = encoded[index];
        if (source == null) {
            return null;
        }
        @Nullable Texture[] made = colorSpace == ColorSpace.SRGB ? colors : data;
        if (made[index] == null) {
            made[index] = Texture.of(name(image), colorSpace, source);
        }
        return made[index];
    }

    /**
     * Checks the contents of the images that were loaded into memory since the last call.
     *
     * @param progress takes the share that is done
     * @return false if any is skipped from now on, so that what was made with it must be made again
     */
    boolean verify(DoubleConsumer progress) {
        List<EncodedImage> batch = unverified.stream()
                .map(image -> Objects.requireNonNull(encoded[image.index()]))
                .toList();
        var faults = ImageVerifier.run(batch, !skipBroken, done -> progress.accept((double) done / batch.size()));
        faults.forEach((index, fault) -> skip(unverified.get(index), fault));
        unverified.clear();
        return faults.isEmpty();
    }

    /** Reads headers until the file's images add up to more than {@code threshold}, as files or as RGBA8. */
    private boolean areLargerThan(long threshold) {
        long total = 0;
        for (int i = 0; i < images.size() && total <= threshold; i++) {
            try {
                String label = label(images.at(i));
                ByteRange range = range(images.at(i), label);
                total += Math.max(
                        range.length(),
                        readHeader(images.at(i), label, range).size().bytes());
            } catch (BadInputException e) {
                // It counts for nothing. Its fault is reported if the scene uses it.
            }
        }
        return total > threshold;
    }

    private @Nullable EncodedImage load(JsonValue image) {
        String label = label(image);
        ByteRange range;
        try {
            range = range(image, label);
        } catch (BadInputException e) {
            // A fault in the JSON itself has no cause. It is no more an image's fault than a forbidden file is.
            if (e.getCause() == null || e.getCause() instanceof OutsideFolderException) {
                throw e;
            }
            skip(image, e);
            return null;
        }
        boolean stays = onDisk && !range.inMemory() && !range.slowToReach();
        if (onDisk && range.slowToReach()) {
            warnings.add(
                    image,
                    "is kept in memory, because it is too far into a compressed file in a jar or zip to read on demand;"
                            + " store that file uncompressed");
        }
        if (onDisk || range.inMemory()) {
            limits.keep(stays ? 0 : range.length(), image);
        } else {
            limits.keepImage(range.length(), image);
        }
        try {
            return stays ? readHeader(image, label, range) : readWhole(image, label, range);
        } catch (BadInputException e) {
            skip(image, e);
            return null;
        }
    }

    /** Leaves an image out, or throws if that is not allowed. */
    private void skip(JsonValue image, BadInputException fault) {
        if (EncodedImage.isOverLimit(fault)) {
            throw fault;
        }
        if (!skipBroken) {
            throw new BadInputException(
                    fault.getMessage() + ". To do without the image, use Gltf.reader().skipBrokenImages(true)", fault);
        }
        skipped.set(image.index());
        encoded[image.index()] = null;
        warnings.skippedImage(image, String.valueOf(fault.getMessage()));
    }

    private EncodedImage readWhole(JsonValue image, String label, ByteRange range) {
        // A copy, so that a texture does not keep the geometry of the whole file alive.
        byte[] bytes = read(image, label, range, file -> file.bytes(0, (int) file.size()));
        EncodedImage loaded = EncodedImage.inMemory(label, bytes);
        unverified.add(image);
        return loaded;
    }

    private EncodedImage readHeader(JsonValue image, String label, ByteRange range) {
        return read(image, label, range, file -> EncodedImage.onDisk(label, range, file));
    }

    private ByteRange range(JsonValue image, String label) {
        JsonValue view = image.get("bufferView");
        ByteRange range = view.present() ? buffers.range(buffers.view(view)) : uris.find(image.get("uri"));
        EncodedImage.checkLength(label, range);
        return range;
    }

    private <T> T read(JsonValue image, String label, ByteRange range, Function<ByteSource, T> reader) {
        JsonValue view = image.get("bufferView");
        if (view.present()) {
            return reader.apply(buffers.open(buffers.view(view)));
        }
        try (ByteSource file = range.open(label)) {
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

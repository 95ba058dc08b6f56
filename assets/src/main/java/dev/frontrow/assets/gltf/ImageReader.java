package dev.frontrow.assets.gltf;

import dev.frontrow.assets.image.EncodedImage;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes one texture for each image and colour space in use. Images that nothing uses are never read. */
final class ImageReader {
    private final JsonValue images;
    private final BufferViews buffers;
    private final UriResolver uris;
    private final LoadLimits limits;
    private final @Nullable EncodedImage[] encoded;
    private final @Nullable Texture[] colors;
    private final @Nullable Texture[] data;
    private final List<EncodedImage> used = new ArrayList<>();

    ImageReader(JsonValue root, BufferViews buffers, UriResolver uris, LoadLimits limits) {
        images = root.get("images");
        this.buffers = buffers;
        this.uris = uris;
        this.limits = limits;
        encoded = new EncodedImage[images.size()];
        colors = new Texture[images.size()];
        data = new Texture[images.size()];
    }

    Texture texture(JsonValue reference, ColorSpace colorSpace) {
        JsonValue image = reference.in(images);
        @Nullable Texture[] made = colorSpace == ColorSpace.SRGB ? colors : data;
        Texture texture = made[image.index()];
        if (texture == null) {
            String uri = image.get("uri").text("data:");
            String file = UriResolver.isData(uri) ? null : UriResolver.unescape(uri);
            String name = image.name(file == null ? "image " + image.index() : file);
            texture = Texture.of(name, colorSpace, encoded(image, file == null ? name : file));
            made[image.index()] = texture;
        }
        return texture;
    }

    /** The images read so far, whose contents are yet to be verified. */
    List<EncodedImage> used() {
        return used;
    }

    private EncodedImage encoded(JsonValue image, String shownName) {
        EncodedImage result = encoded[image.index()];
        if (result == null) {
            result = EncodedImage.of(image.label() + " " + JsonValue.quote(shownName), bytes(image));
            encoded[image.index()] = result;
            used.add(result);
        }
        return result;
    }

    private byte[] bytes(JsonValue image) {
        JsonValue view = image.get("bufferView");
        if (view.present()) {
            return copy(image, buffers.range(buffers.view(view)));
        }
        try (ByteSource blob = uris.open(image.get("uri"))) {
            return copy(image, new ByteRange(blob, 0, blob.size()));
        }
    }

    /** A copy, so that a texture does not keep the geometry of the whole file alive. */
    private byte[] copy(JsonValue image, ByteRange range) {
        if (range.length() > EncodedImage.MAX_BYTES) {
            throw image.broken("is over the limit of " + (EncodedImage.MAX_BYTES >> 20) + " MiB for an image file");
        }
        limits.keep(range.length(), image);
        return range.blob().bytes(range.offset(), (int) range.length());
    }
}

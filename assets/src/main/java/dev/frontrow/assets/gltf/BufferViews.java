package dev.frontrow.assets.gltf;

import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.assets.source.OpenFiles;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds buffers and decompresses views as they are first needed, and checks that each view lies within its buffer. */
final class BufferViews {
    private final JsonValue buffers;
    private final JsonValue views;
    private final @Nullable ByteRange binary;
    private final UriResolver uris;
    private final OpenFiles files;
    private final LoadLimits limits;
    private final @Nullable ByteRange[] ranges;
    private final Map<String, ByteRange> found = new HashMap<>();
    private final Map<Integer, ByteRange> decompressed = new HashMap<>();

    BufferViews(GltfContainer container, UriResolver uris, OpenFiles files, LoadLimits limits) {
        buffers = container.root().get("buffers");
        views = container.root().get("bufferViews");
        binary = container.binary();
        this.uris = uris;
        this.files = files;
        this.limits = limits;
        ranges = new ByteRange[buffers.size()];
    }

    /** The buffer view whose index {@code reference} is. */
    JsonValue view(JsonValue reference) {
        return reference.in(views);
    }

    /** The bytes of a view. They are valid until the next call, and are not the caller's to close. */
    ByteSource open(JsonValue view) {
        return files.get(range(view), () -> describe(view.get("buffer").in(buffers)));
    }

    /** Where a view's bytes are. Nothing is read, unless it is compressed. */
    ByteRange range(JsonValue view) {
        JsonValue khr = view.extension(GltfExtensions.KHR_MESHOPT);
        JsonValue meshopt = khr.present() ? khr : view.extension(GltfExtensions.EXT_MESHOPT);
        return meshopt.present() && MeshoptDecoder.isPresent()
                ? decompressed.computeIfAbsent(view.index(), index -> decompress(view, meshopt))
                : stored(view);
    }

    private ByteRange decompress(JsonValue view, JsonValue meshopt) {
        var decoder = new MeshoptDecoder(view, meshopt);
        ByteRange compressed = stored(meshopt);
        limits.keep(decoder.decodedBytes(), view);
        return ByteRange.of(decoder.decode(
                files.get(compressed, () -> describe(meshopt.get("buffer").in(buffers)))));
    }

    /** The range that a view, or its compressed form, has in a buffer. */
    private ByteRange stored(JsonValue view) {
        JsonValue buffer = view.get("buffer").in(buffers);
        ByteRange whole = ranges[buffer.index()];
        if (whole == null) {
            whole = find(buffer);
            ranges[buffer.index()] = whole;
        }
        long offset = view.get("byteOffset").whole(0);
        long length = view.get("byteLength").whole();
        if (offset + length > whole.length()) {
            throw view.broken(
                    "ends at byte " + (offset + length) + " of " + buffer.path() + ", which has " + whole.length());
        }
        return whole.slice(offset, length);
    }

    private ByteRange find(JsonValue buffer) {
        JsonValue uri = buffer.get("uri");
        long length = buffer.get("byteLength").whole();
        ByteRange data;
        if (uri.present()) {
            data = found.computeIfAbsent(uri.text(), text -> uris.find(uri));
        } else if (binary != null && buffer.index() == 0) {
            data = binary;
        } else {
            throw buffer.broken("has no uri, and is not the binary chunk of a GLB");
        }
        if (length > data.length()) {
            String holder = isFile(uri) ? JsonValue.quote(uri.text()) : "its data";
            throw buffer.broken(
                    "is cut short: it declares " + length + " bytes, and " + holder + " has " + data.length());
        }
        return data.slice(0, length);
    }

    private static String describe(JsonValue buffer) {
        JsonValue uri = buffer.get("uri");
        return buffer.label() + (isFile(uri) ? " " + JsonValue.quote(uri.text()) : "");
    }

    private static boolean isFile(JsonValue uri) {
        return uri.present() && !UriResolver.isData(uri.text());
    }
}

package dev.frontrow.assets.gltf;

import dev.frontrow.assets.source.ByteSource;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens buffers as they are first needed, and checks that each view lies within its own. */
final class BufferViews implements AutoCloseable {
    private final JsonValue buffers;
    private final JsonValue views;
    private final @Nullable ByteRange binary;
    private final UriResolver uris;
    private final @Nullable ByteRange[] ranges;
    private final Map<String, ByteSource> opened = new HashMap<>();

    BufferViews(GltfContainer container, UriResolver uris) {
        buffers = container.root().get("buffers");
        views = container.root().get("bufferViews");
        binary = container.binary();
        this.uris = uris;
        ranges = new ByteRange[buffers.size()];
    }

    /** The buffer view whose index {@code reference} is. */
    JsonValue view(JsonValue reference) {
        return reference.in(views);
    }

    ByteRange range(JsonValue view) {
        JsonValue buffer = view.get("buffer").in(buffers);
        ByteRange whole = ranges[buffer.index()];
        if (whole == null) {
            whole = open(buffer);
            ranges[buffer.index()] = whole;
        }
        long offset = view.get("byteOffset").whole(0);
        long length = view.get("byteLength").whole();
        if (offset + length > whole.length()) {
            throw view.broken(
                    "ends at byte " + (offset + length) + " of " + buffer.path() + ", which has " + whole.length());
        }
        return new ByteRange(whole.blob(), whole.offset() + offset, length);
    }

    @Override
    public void close() {
        opened.values().forEach(ByteSource::close);
    }

    private ByteRange open(JsonValue buffer) {
        JsonValue uri = buffer.get("uri");
        long length = buffer.get("byteLength").whole();
        ByteRange data;
        if (uri.present()) {
            ByteSource blob = opened.computeIfAbsent(uri.text(), text -> uris.open(uri));
            data = new ByteRange(blob, 0, blob.size());
        } else if (binary != null && buffer.index() == 0) {
            data = binary;
        } else {
            throw buffer.broken("has no uri, and is not the binary chunk of a GLB");
        }
        if (length > data.length()) {
            String holder = uri.present() && !UriResolver.isData(uri.text()) ? JsonValue.quote(uri.text()) : "its data";
            throw buffer.broken(
                    "is cut short: it promises " + length + " bytes, and " + holder + " has " + data.length());
        }
        return new ByteRange(data.blob(), data.offset(), length);
    }
}

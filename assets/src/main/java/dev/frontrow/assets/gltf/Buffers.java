package dev.frontrow.assets.gltf;

import dev.frontrow.assets.source.Blob;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens buffers as they are first needed, and checks that each view lies within its own. */
final class Buffers implements AutoCloseable {
    private final Element buffers;
    private final Element views;
    private final @Nullable Range binary;
    private final Uris uris;
    private final @Nullable Range[] ranges;
    private final Map<String, Blob> opened = new HashMap<>();

    Buffers(Container container, Uris uris) {
        buffers = container.root().get("buffers");
        views = container.root().get("bufferViews");
        binary = container.binary();
        this.uris = uris;
        ranges = new Range[buffers.size()];
    }

    /** The buffer view whose index {@code reference} is. */
    Element view(Element reference) {
        return reference.in(views);
    }

    Range range(Element view) {
        Element buffer = view.get("buffer").in(buffers);
        Range whole = ranges[buffer.index()];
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
        return new Range(whole.blob(), whole.offset() + offset, length);
    }

    @Override
    public void close() {
        opened.values().forEach(Blob::close);
    }

    private Range open(Element buffer) {
        Element uri = buffer.get("uri");
        long length = buffer.get("byteLength").whole();
        Range data;
        if (uri.present()) {
            Blob blob = opened.computeIfAbsent(uri.text(), text -> uris.open(uri));
            data = new Range(blob, 0, blob.size());
        } else if (binary != null && buffer.index() == 0) {
            data = binary;
        } else {
            throw buffer.broken("has no uri, and is not the binary chunk of a GLB");
        }
        if (length > data.length()) {
            String holder = uri.present() && !Uris.isData(uri.text()) ? Element.quote(uri.text()) : "its data";
            throw buffer.broken(
                    "is cut short: it promises " + length + " bytes, and " + holder + " has " + data.length());
        }
        return new Range(data.blob(), data.offset(), length);
    }
}

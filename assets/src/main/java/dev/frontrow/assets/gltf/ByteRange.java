package dev.frontrow.assets.gltf;

import dev.frontrow.assets.source.ByteSource;
import java.nio.ByteBuffer;

/** A stretch of a file that is known to lie within it. */
record ByteRange(ByteSource blob, long offset, long length) {
    ByteBuffer view(long from, int count) {
        return blob.view(offset + from, count);
    }
}

package dev.frontrow.assets.image;

import static dev.frontrow.assets.image.EncodedImage.broken;

import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads a WebP's size from the start of a chunk. RFC 9649 gives the layouts. */
final class WebpHeader {
    /** Where the first chunk starts. */
    static final int FIRST_CHUNK = 12;

    /** A chunk's name and length. */
    static final int CHUNK_HEADER = 8;

    /** Enough of a file to hold its size. */
    static final int BYTES = FIRST_CHUNK + CHUNK_HEADER + 10;

    static final String LOSSY = "VP8 ";
    static final String LOSSLESS = "VP8L";
    static final String EXTENDED = "VP8X";

    private static final int ANIMATED = 2;

    private WebpHeader() {}

    static String chunkName(byte[] file, int chunk) {
        return new String(file, chunk, Math.min(4, file.length - chunk), StandardCharsets.ISO_8859_1);
    }

    /** The size that the chunk at this offset declares, checked against the limit. */
    static TextureLayout size(String label, byte[] file, int chunk) {
        ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        int at = chunk + CHUNK_HEADER;
        String name = chunkName(file, chunk);
        if (file.length - at < (name.equals(LOSSLESS) ? 5 : 10)) {
            throw broken(label, "the WebP is cut short in its header");
        }
        return switch (name) {
            case LOSSY ->
                EncodedImage.checkedSize(label, bytes.getChar(at + 6) & 0x3fff, bytes.getChar(at + 8) & 0x3fff);
            case LOSSLESS ->
                EncodedImage.checkedSize(
                        label, (bytes.getInt(at + 1) & 0x3fff) + 1, ((bytes.getInt(at + 1) >> 14) & 0x3fff) + 1);
            case EXTENDED -> {
                if ((file[at] & ANIMATED) != 0) {
                    throw broken(label, "is an animated WebP; save one frame as a still image");
                }
                yield EncodedImage.checkedSize(
                        label, (bytes.getInt(at + 3) >>> 8) + 1, (bytes.getInt(at + 6) >>> 8) + 1);
            }
            default -> throw broken(label, "the WebP does not start with a VP8, VP8L or VP8X chunk");
        };
    }
}

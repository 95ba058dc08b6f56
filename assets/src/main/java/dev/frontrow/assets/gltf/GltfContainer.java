package dev.frontrow.assets.gltf;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What a .glb or .gltf file holds.
 *
 * @param root the JSON document
 * @param binary a .glb's binary chunk
 */
record GltfContainer(JsonValue root, @Nullable ByteRange binary) {
    private static final int MAGIC = 0x46546c67;
    private static final int JSON = 0x4e4f534a;
    private static final int BIN = 0x004e4942;
    private static final int HEADER = 12;
    private static final int CHUNK_HEADER = 8;

    /** Tells the two forms apart by their contents. {@code file} is {@code whole}, open. */
    static GltfContainer read(String label, ByteRange whole, ByteSource file) {
        ByteBuffer start = file.view(0, (int) Math.min(file.size(), 64));
        if (start.limit() >= 4 && start.getInt(0) == MAGIC) {
            return binary(label, whole, file);
        }
        // Without white space, byte-order marks, and the zeros of UTF-16.
        String text = StandardCharsets.ISO_8859_1.decode(start).toString().replaceAll("[^!-~]", "");
        if (file.size() == 0 || !(text.isEmpty() || text.startsWith("{"))) {
            String what = file.size() == 0
                    ? "it is empty"
                    : text.startsWith("versionhttps://git-lfs")
                            ? "it is a Git LFS pointer"
                            : "it starts with neither a GLB header nor a JSON object";
            throw new BadInputException(label + ": is not glTF: " + what);
        }
        return new GltfContainer(json(label, file, 0, file.size()), null);
    }

    private static GltfContainer binary(String label, ByteRange whole, ByteSource file) {
        if (file.size() < HEADER + CHUNK_HEADER) {
            throw new BadInputException(label + ": is cut short in its GLB header");
        }
        ByteBuffer header = file.view(0, HEADER + CHUNK_HEADER);
        long length = Integer.toUnsignedLong(header.getInt(8));
        if (header.getInt(4) != 2) {
            throw new BadInputException(label + ": is GLB version " + header.getInt(4) + "; only version 2 is read");
        }
        if (length > file.size()) {
            throw new BadInputException(
                    label + ": is cut short: its header declares " + length + " bytes, and it has " + file.size());
        }
        if (header.getInt(16) != JSON) {
            throw new BadInputException(label + ": its first GLB chunk is not JSON");
        }
        long jsonLength = chunkLength(label, file, HEADER);
        long next = HEADER + CHUNK_HEADER + jsonLength;
        boolean hasBinary =
                next + CHUNK_HEADER <= file.size() && file.view(next + 4, 4).getInt(0) == BIN;
        return new GltfContainer(
                json(label, file, HEADER + CHUNK_HEADER, jsonLength),
                hasBinary ? whole.slice(next + CHUNK_HEADER, chunkLength(label, file, next)) : null);
    }

    private static long chunkLength(String label, ByteSource file, long at) {
        long length = Integer.toUnsignedLong(file.view(at, 4).getInt(0));
        if (at + CHUNK_HEADER + length > file.size()) {
            throw new BadInputException(label + ": the GLB chunk at byte " + at + " runs past the end of the file");
        }
        return length;
    }

    private static JsonValue json(String label, ByteSource file, long offset, long length) {
        if (length > ByteSource.MAX_PIECE) {
            throw new BadInputException(
                    label + ": its JSON is over the limit of " + (ByteSource.MAX_PIECE >> 20) + " MiB");
        }
        return JsonTreeParser.parse(label, file.view(offset, (int) length));
    }
}

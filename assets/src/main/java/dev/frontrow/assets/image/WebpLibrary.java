package dev.frontrow.assets.image;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;

/**
 * Calls the WebP decoder, which is plain Java. It is found by name because it has no module descriptor: to require it
 * would stop every game from using jlink.
 */
public final class WebpLibrary {
    public static final String HOW_TO_ADD =
            "WebP needs org.ngengine:image-webp-decoder, and on the module path --add-modules image.webp.decoder";

    private static final @Nullable Method DECODE = find();

    private WebpLibrary() {}

    public static boolean isPresent() {
        return DECODE != null;
    }

    /** Fills a buffer that has just the size of the image. */
    static void decode(String label, byte[] file, ByteBuffer destination) {
        List<ByteBuffer> buffers = new ArrayList<>();
        // The decoder asks for its result first, and then for scratch memory that the image's size bounds.
        IntFunction<ByteBuffer> allocator = bytes -> {
            ByteBuffer buffer = buffers.isEmpty() ? destination : MemoryUtil.memCalloc(bytes);
            buffers.add(buffer);
            return buffer.slice();
        };
        try {
            Objects.requireNonNull(DECODE).invoke(null, file, allocator);
        } catch (InvocationTargetException e) {
            if (e.getTargetException() instanceof OutOfMemoryError) {
                // Its Huffman tables are on the heap, and their number is known only part of the way through.
                throw EncodedImage.overLimit(label, "the WebP takes more memory to decode than there is; raise -Xmx");
            }
            throw EncodedImage.broken(
                    label,
                    "the WebP cannot be decoded: " + e.getTargetException().getMessage());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(HOW_TO_ADD, e);
        } finally {
            buffers.stream().skip(1).forEach(MemoryUtil::memFree);
        }
    }

    private static @Nullable Method find() {
        try {
            return Class.forName("org.ngengine.webp.decoder.WebPDecoder")
                    .getMethod("decode", byte[].class, IntFunction.class);
        } catch (ClassNotFoundException | NoSuchMethodException e) {
            return null;
        }
    }
}

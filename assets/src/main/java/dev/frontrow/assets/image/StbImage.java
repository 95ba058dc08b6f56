package dev.frontrow.assets.image;

import static org.lwjgl.stb.STBImage.stbi_failure_reason;
import static org.lwjgl.stb.STBImage.stbi_image_free;
import static org.lwjgl.stb.STBImage.stbi_load_from_memory;
import static org.lwjgl.stb.STBImage.stbi_set_flip_vertically_on_load_thread;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** An image that stb_image decodes, once Java has checked its structure. */
abstract class StbImage extends RasterImage {
    StbImage(String label) {
        super(label);
    }

    /** The file as the decoder is to see it, in native memory that the caller frees. */
    abstract ByteBuffer nativeCopy();

    @Override
    final void write(ByteBuffer destination) {
        // Games that came from OpenGL often switch flipping on for the whole process.
        stbi_set_flip_vertically_on_load_thread(0);
        run(4, destination);
    }

    /** Decodes and discards. One channel spares the colour conversion, which cannot fail. */
    final void tryDecoding() {
        run(1, null);
    }

    private void run(int channels, @Nullable ByteBuffer destination) {
        ByteBuffer file = nativeCopy();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer width = stack.mallocInt(1);
            IntBuffer height = stack.mallocInt(1);
            ByteBuffer texels = stbi_load_from_memory(file, width, height, stack.mallocInt(1), channels);
            if (texels == null) {
                throw broken("cannot be decoded: " + stbi_failure_reason());
            }
            try {
                if (width.get(0) != size().width() || height.get(0) != size().height()) {
                    throw broken("decodes to another size than its header gives");
                }
                if (destination != null) {
                    destination.put(0, texels, 0, destination.remaining());
                }
            } finally {
                stbi_image_free(texels);
            }
        } finally {
            MemoryUtil.memFree(file);
        }
    }
}

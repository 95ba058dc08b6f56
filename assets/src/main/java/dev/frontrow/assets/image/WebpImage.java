package dev.frontrow.assets.image;

import static dev.frontrow.assets.image.WebpHeader.CHUNK_HEADER;
import static dev.frontrow.assets.image.WebpHeader.FIRST_CHUNK;

import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.lwjgl.system.MemoryUtil;

/**
 * A still WebP, lossy or lossless. The decoder takes memory for whatever size any chunk declares, so it is shown only
 * the chunks that were checked, under a header of our own.
 */
final class WebpImage extends RasterImage {
    private static final int HAS_ALPHA = 0x10;

    private final byte[] file;
    private final TextureLayout size;

    // Where chunks start; 0 for one that is absent.
    private int alpha;
    private int pixels;

    WebpImage(String label, byte[] file) {
        super(label);
        this.file = file;
        size = readSize(label, file);
        for (long chunk = FIRST_CHUNK; pixels == 0; chunk += paddedLength((int) chunk)) {
            int at = (int) chunk;
            if (file.length - chunk < CHUNK_HEADER || length(at) < 0 || length(at) > file.length - at - CHUNK_HEADER) {
                throw broken("the WebP is cut short in the chunk at byte " + chunk);
            }
            switch (WebpHeader.chunkName(file, at)) {
                case "ALPH" -> alpha = at;
                case WebpHeader.LOSSY, WebpHeader.LOSSLESS -> pixels = at;
                default -> {}
            }
        }
        if (!WebpHeader.size(label, file, pixels).equals(size)) {
            throw broken("the WebP's image has another size than its header gives");
        }
    }

    /** Reads the first {@link WebpHeader#BYTES} of a file. */
    static TextureLayout readSize(String label, byte[] file) {
        TextureLayout size = WebpHeader.size(label, file, FIRST_CHUNK);
        if (!WebpLibrary.isPresent()) {
            throw broken(label, "is WebP. " + WebpLibrary.HOW_TO_ADD);
        }
        return size;
    }

    @Override
    public TextureLayout size() {
        return size;
    }

    @Override
    long verifyBytes() {
        // The texels, an alpha plane that is decoded as RGBA, and the planes of luma and chroma.
        return 3L * size.bytes();
    }

    @Override
    public void verify() {
        ByteBuffer scratch = MemoryUtil.memAlloc(size.bytes());
        try {
            write(scratch.slice());
        } finally {
            MemoryUtil.memFree(scratch);
        }
    }

    @Override
    void write(ByteBuffer destination) {
        WebpLibrary.decode(label(), rewrapped(), destination);
    }

    /** Always the extended form: in the simple one, the decoder reads a side of 16,384 as 0. */
    private byte[] rewrapped() {
        int length = WebpHeader.BYTES + (alpha == 0 ? 0 : paddedLength(alpha)) + paddedLength(pixels);
        ByteBuffer copy = ByteBuffer.allocate(length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(file, 0, FIRST_CHUNK)
                .putInt(4, length - CHUNK_HEADER)
                .put(WebpHeader.EXTENDED.getBytes(StandardCharsets.US_ASCII))
                .putInt(10)
                .putInt(alpha == 0 ? 0 : HAS_ALPHA)
                .putShort((short) (size.width() - 1))
                .put((byte) 0)
                .putShort((short) (size.height() - 1));
        if (alpha != 0) {
            copy.put(WebpHeader.BYTES, file, alpha, CHUNK_HEADER + length(alpha));
        }
        return copy.put(length - paddedLength(pixels), file, pixels, CHUNK_HEADER + length(pixels))
                .array();
    }

    private int length(int chunk) {
        return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(chunk + 4);
    }

    private int paddedLength(int chunk) {
        return CHUNK_HEADER + ((length(chunk) + 1) & ~1);
    }
}

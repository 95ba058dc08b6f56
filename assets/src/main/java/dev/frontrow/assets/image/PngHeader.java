package dev.frontrow.assets.image;

import static dev.frontrow.assets.image.EncodedImage.broken;

import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;

/** A PNG's IHDR chunk, checked. */
record PngHeader(TextureLayout size, int colorType, int bitsPerTexel, boolean interlaced) {
    static final String SIGNATURE = "\u0089PNG\r\n\u001a\n";

    /** The signature and the chunk. */
    static final int BYTES = 33;

    static final int GREY = 0;
    static final int RGB = 2;
    static final int INDEXED = 3;

    private static final int GREY_ALPHA = 4;
    private static final int RGBA = 6;
    private static final int IHDR = 0x49484452;

    /** Reads the start of a file. */
    static PngHeader read(String label, byte[] file) {
        ByteBuffer ints = ByteBuffer.wrap(file);
        if (file.length < BYTES || ints.getInt(8) != 13 || ints.getInt(12) != IHDR) {
            throw broken(label, "the PNG does not start with a whole IHDR chunk");
        }
        TextureLayout size = EncodedImage.checkedSize(
                label, Integer.toUnsignedLong(ints.getInt(16)), Integer.toUnsignedLong(ints.getInt(20)));
        int depth = file[24] & 0xff;
        int colorType = file[25] & 0xff;
        int channels = channels(colorType, depth);
        if (channels == 0) {
            throw broken(label, "a PNG cannot have colour type " + colorType + " with " + depth + " bits");
        }
        if (file[26] != 0 || file[27] != 0 || (file[28] & ~1) != 0) {
            throw broken(label, "the PNG has an unknown compression, filter or interlace method");
        }
        if (depth == 16 && size.bytes() > 1 << 29) {
            throw EncodedImage.overLimit(
                    label,
                    "is " + size.width() + "x" + size.height()
                            + " texels, over the limit of 16384x8192 in all for a 16-bit PNG");
        }
        return new PngHeader(size, colorType, depth * channels, file[28] == 1);
    }

    /** 0 for a pair that PNG does not have. */
    private static int channels(int colorType, int depth) {
        boolean wholeBytes = depth == 8 || depth == 16;
        boolean packed = depth == 1 || depth == 2 || depth == 4 || depth == 8;
        return switch (colorType) {
            case GREY -> wholeBytes || packed ? 1 : 0;
            case INDEXED -> packed ? 1 : 0;
            case GREY_ALPHA -> wholeBytes ? 2 : 0;
            case RGB -> wholeBytes ? 3 : 0;
            case RGBA -> wholeBytes ? 4 : 0;
            default -> 0;
        };
    }
}

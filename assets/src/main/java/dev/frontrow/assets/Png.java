package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.source.FileErrors;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes PNG files, such as screenshots. Any number of threads may write at once. */
public final class Png {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte[] EIGHT_BIT_RGBA = {8, 6, 0, 0, 0};
    private static final byte SUBTRACT_LEFT = 1;

    private Png() {}

    /**
     * Writes an 8-bit RGBA PNG, replacing the file if it exists. The array is not kept.
     *
     * @param rgba four bytes a pixel, top row first
     * @throws BadInputException if the file cannot be written
     * @throws IllegalArgumentException if the length of {@code rgba} does not match the width and height
     */
    public static void write(Path file, int width, int height, byte[] rgba) {
        if (width < 1 || height < 1 || 4L * width * height != rgba.length) {
            throw new IllegalArgumentException(
                    rgba.length + " bytes are not a picture of " + width + "x" + height + " RGBA pixels");
        }
        try {
            Files.write(file, encode(width, height, rgba));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written: " + FileErrors.reason(e), e);
        }
    }

    /** The JDK's zlib packs far better than stb_image_write's, and needs no native library of ours. */
    private static byte[] encode(int width, int height, byte[] rgba) throws IOException {
        var rows = new ByteArrayOutputStream();
        try (var deflater = new DeflaterOutputStream(rows)) {
            byte[] row = new byte[1 + 4 * width];
            row[0] = SUBTRACT_LEFT;
            for (int start = 0; start < rgba.length; start += 4 * width) {
                for (int i = 0; i < 4 * width; i++) {
                    row[1 + i] = (byte) (rgba[start + i] - (i < 4 ? 0 : rgba[start + i - 4]));
                }
                deflater.write(row);
            }
        }
        var png = new ByteArrayOutputStream();
        var out = new DataOutputStream(png);
        out.writeLong(SIGNATURE);
        chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(EIGHT_BIT_RGBA)
                        .array());
        chunk(out, "IDAT", rows.toByteArray());
        chunk(out, "IEND", new byte[0]);
        return png.toByteArray();
    }

    private static void chunk(DataOutputStream out, String name, byte[] body) throws IOException {
        byte[] type = name.getBytes(StandardCharsets.US_ASCII);
        var crc = new CRC32();
        crc.update(type);
        crc.update(body);
        out.writeInt(body.length);
        out.write(type);
        out.write(body);
        out.writeInt((int) crc.getValue());
    }
}

package dev.frontrow.assets;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** PNG and JPEG files, from the JDK's encoders or put together chunk by chunk. */
final class Pictures {
    private Pictures() {}

    /** Red rises to the right and green downwards, gently enough to survive lossy coding. */
    static int[] gradient(int width, int height, boolean alpha) {
        int[] rgba = new int[4 * width * height];
        for (int i = 0; i < width * height; i++) {
            rgba[4 * i] = 40 + 3 * (i % width);
            rgba[4 * i + 1] = 90 + 3 * (i / width);
            rgba[4 * i + 2] = 200;
            rgba[4 * i + 3] = alpha ? 100 + 2 * (i % width) : 255;
        }
        return rgba;
    }

    /** The opaque gradient. A progressive PNG is an interlaced one. */
    static byte[] encode(String format, int width, int height, boolean progressive) {
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] rgba = gradient(width, height, false);
        for (int i = 0; i < width * height; i++) {
            image.setRGB(i % width, i / width, rgba[4 * i] << 16 | rgba[4 * i + 1] << 8 | rgba[4 * i + 2]);
        }
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ImageWriteParam options = writer.getDefaultWriteParam();
        options.setProgressiveMode(progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** One opaque texel of red 10, green 20 and blue 30. */
    static byte[] dot() {
        return png(header(1, 1, 8, 2), data(0, 10, 20, 30));
    }

    static byte[] png(byte[]... chunks) {
        var out = new ByteArrayOutputStream();
        out.writeBytes(AssetFolder.bytes(0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'));
        for (byte[] chunk : chunks) {
            out.writeBytes(chunk);
        }
        out.writeBytes(chunk("IEND"));
        return out.toByteArray();
    }

    static byte[] header(int width, int height, int depth, int colorType) {
        return chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) depth)
                        .put((byte) colorType)
                        .array());
    }

    /** Rows, each led by its filter type. */
    static byte[] data(int... rows) {
        return chunk("IDAT", deflate(AssetFolder.bytes(rows)));
    }

    static byte[] chunk(String type, int... body) {
        return chunk(type, AssetFolder.bytes(body));
    }

    static byte[] chunk(String type, byte[] body) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + body.length)
                .putInt(body.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(body);
        var crc = new CRC32();
        crc.update(chunk.array(), 4, 4 + body.length);
        return chunk.putInt((int) crc.getValue()).array();
    }

    static byte[] deflate(byte[] bytes) {
        var out = new ByteArrayOutputStream();
        try (var deflater = new DeflaterOutputStream(out)) {
            deflater.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}

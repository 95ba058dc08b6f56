package dev.frontrow.assets.image;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.EnvironmentMap;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes a Radiance picture: a text header, a line with the size, then rows of three mantissas and a shared exponent.
 * Checking such a file for a native decoder would be all the work of decoding it.
 */
final class RadianceDecoder {
    private static final int MAX_HEADER_BYTES = 64 << 10;
    private static final int MAX_WIDTH = 16_384;
    private static final int MAX_HEIGHT = 8192;
    private static final int MIN_ENCODED_WIDTH = 8;
    private static final int LONGEST_RUN = 127;
    private static final int CHUNK_BYTES = 64 << 10;
    private static final Pattern HEADER_END = Pattern.compile("\n\r?\n");
    private static final Pattern FORMAT = Pattern.compile("\nFORMAT=(?!\\s*32-bit_rle_rgbe)");
    private static final Pattern SIZE = Pattern.compile("([-+])Y +(\\d{1,9}) +([-+])X +(\\d{1,9}) *\r?\n");

    private final String label;
    private final ByteSource file;
    private final int width;
    private final int height;
    private final boolean bottomUp;
    private final boolean rightToLeft;
    private ByteBuffer chunk;
    private long nextChunk;

    RadianceDecoder(String label, ByteSource file) {
        this.label = label;
        this.file = file;
        chunk = file.view(0, (int) Math.min(file.size(), MAX_HEADER_BYTES));
        nextChunk = chunk.limit();
        CharSequence head = StandardCharsets.ISO_8859_1.decode(chunk);
        Matcher end = HEADER_END.matcher(head);
        if (!end.find()) {
            throw broken("header does not end within " + chunk.limit() + " bytes");
        }
        if (FORMAT.matcher(head).region(0, end.start()).find()) {
            throw broken("FORMAT is not 32-bit_rle_rgbe");
        }
        Matcher size = SIZE.matcher(head).region(end.end(), head.length());
        if (!size.lookingAt()) {
            throw broken("size is not written as '-Y height +X width'");
        }
        bottomUp = size.group(1).equals("+");
        height = Integer.parseInt(size.group(2));
        rightToLeft = size.group(3).equals("-");
        width = Integer.parseInt(size.group(4));
        chunk.position(size.end());
        checkSize();
    }

    EnvironmentMap decode(String name) {
        float[] rgb = HdrImages.allocate(label, width * height);
        byte[] planes = new byte[4 * width];
        for (int row = 0; row < height; row++) {
            readRow(row, planes);
            int start = (bottomUp ? height - 1 - row : row) * width;
            for (int x = 0; x < width; x++) {
                int exponent = planes[3 * width + x] & 0xff;
                float scale = exponent == 0 ? 0 : Math.scalb(1f, exponent - 128 - 8);
                int at = 3 * (start + (rightToLeft ? width - 1 - x : x));
                for (int channel = 0; channel < 3; channel++) {
                    rgb[at + channel] = (planes[channel * width + x] & 0xff) * scale;
                }
            }
        }
        return EnvironmentMap.equirectangular(name, width, height, rgb);
    }

    private void checkSize() {
        if (width < 1 || height < 1 || width > MAX_WIDTH || height > MAX_HEIGHT) {
            throw broken("size is " + width + "x" + height + ", but must be from 1x1 to the limit of " + MAX_WIDTH + "x"
                    + MAX_HEIGHT);
        }
        // A run is two bytes, and a row has four channels.
        long shortestRow = Math.min(4L * width, 4 + 8L * ((width + LONGEST_RUN - 1) / LONGEST_RUN));
        if (file.size() - chunk.position() < shortestRow * height) {
            throw cutShort();
        }
    }

    /** Reads a row as four planes: red, green, blue and the exponent. */
    private void readRow(int row, byte[] planes) {
        readTexel(0, planes);
        if (width < MIN_ENCODED_WIDTH || planes[0] != 2 || planes[width] != 2 || planes[2 * width] < 0) {
            for (int x = 1; x < width; x++) {
                readTexel(x, planes);
            }
            return;
        }
        if (((planes[2 * width] << 8) | (planes[3 * width] & 0xff)) != width) {
            throw broken("row " + row + " is not as wide as the picture");
        }
        for (int at = 0; at < planes.length; ) {
            int code = next() & 0xff;
            int length = code > 128 ? code - 128 : code;
            if (length == 0 || length > width - at % width) {
                throw broken("row " + row + " has a run that is empty, or passes its end");
            }
            if (code > 128) {
                Arrays.fill(planes, at, at + length, next());
            } else {
                for (int i = 0; i < length; i++) {
                    planes[at + i] = next();
                }
            }
            at += length;
        }
    }

    private void readTexel(int x, byte[] planes) {
        for (int channel = 0; channel < 4; channel++) {
            planes[channel * width + x] = next();
        }
    }

    private byte next() {
        if (!chunk.hasRemaining()) {
            if (nextChunk == file.size()) {
                throw cutShort();
            }
            chunk = file.view(nextChunk, (int) Math.min(file.size() - nextChunk, CHUNK_BYTES));
            nextChunk += chunk.limit();
        }
        return chunk.get();
    }

    private BadInputException cutShort() {
        return broken("rows are cut short");
    }

    private BadInputException broken(String problem) {
        return EncodedImage.broken(label, "the Radiance file's " + problem);
    }
}

package dev.frontrow.assets.image;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** An image file held in memory. Its header is checked on creation, and its contents by {@link #verify}. Immutable. */
public abstract class EncodedImage implements TextureSource {
    /** Room for the largest texture with its mip levels, uncompressed. */
    public static final int MAX_BYTES = 1536 << 20;

    private final String label;

    EncodedImage(String label) {
        this.label = label;
    }

    /**
     * Reads the header of an image, whose kind is told by its contents because names and MIME types are often wrong.
     *
     * @param label starts every message
     * @param bytes kept, not copied
     */
    public static EncodedImage of(String label, byte[] bytes) {
        if (holds(bytes, 0, PngImage.SIGNATURE)) {
            return new PngImage(label, bytes);
        }
        if (holds(bytes, 0, "\u00ff\u00d8\u00ff")) {
            return new JpegImage(label, bytes);
        }
        if (holds(bytes, 0, KtxFile.IDENTIFIER)) {
            return new KtxImage(label, bytes);
        }
        throw new BadInputException(label + ": is " + describe(bytes) + "not a PNG, JPEG or KTX2 image");
    }

    /** Throws if {@link #decode} would. It must have passed before the image is decoded. */
    public abstract void verify();

    /** About how much memory {@link #verify} takes while it runs. */
    abstract long verifyBytes();

    /** Writes the texels into a direct buffer of just their size. */
    abstract void write(TextureLayout layout, ByteBuffer destination);

    /** Whether {@link #layout} could have returned this. */
    abstract boolean offers(TextureLayout layout);

    @Override
    public final void decode(TextureLayout layout, ByteBuffer destination) {
        if (!offers(layout)) {
            throw new IllegalArgumentException(label + " cannot be decoded as " + layout);
        }
        if (!destination.isDirect() || destination.isReadOnly() || destination.remaining() < layout.bytes()) {
            throw new IllegalArgumentException(
                    label + " needs a writable direct buffer of " + layout.bytes() + " bytes, not " + destination);
        }
        write(layout, destination.slice(destination.position(), layout.bytes()));
    }

    final BadInputException broken(String problem) {
        return new BadInputException(label + ": " + problem);
    }

    final BadInputException broken(KtxFormatException fault) {
        return new BadInputException(label + ": " + fault.getMessage());
    }

    /** One level of RGBA8, if the size is within the limit. */
    final TextureLayout checkedSize(long width, long height) {
        if (!withinLimit(width, height)) {
            throw broken(badSize(width, height));
        }
        return new TextureLayout(TextureFormat.RGBA8, (int) width, (int) height, 1);
    }

    static boolean withinLimit(long width, long height) {
        return Math.min(width, height) >= 1 && Math.max(width, height) <= TextureLayout.MAX_SIDE;
    }

    static String badSize(long width, long height) {
        return "is " + width + "x" + height + " texels, but a side must be from 1 to the limit of "
                + TextureLayout.MAX_SIDE;
    }

    private static String describe(byte[] bytes) {
        if (bytes.length == 0) {
            return "empty, ";
        } else if (holds(bytes, 8, "WEBP")) {
            return "WebP, ";
        } else if (holds(bytes, 0, "DDS ")) {
            return "DDS, ";
        } else if (holds(bytes, 1, "KTX 11")) {
            return "KTX 1, ";
        }
        return holds(bytes, 0, "version https://git-lfs") ? "a Git LFS pointer, " : "";
    }

    private static boolean holds(byte[] bytes, int offset, String magic) {
        byte[] wanted = magic.getBytes(StandardCharsets.ISO_8859_1);
        int end = offset + wanted.length;
        return bytes.length >= end && Arrays.equals(bytes, offset, end, wanted, 0, wanted.length);
    }
}

package dev.frontrow.assets.image;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;

/**
 * An image file, whose header is checked on creation. The contents of one in memory are checked once, by {@link
 * #verify}; those of one on disk are checked each time that they are read. Immutable.
 */
public abstract class EncodedImage implements TextureSource {
    /** Room for the largest texture with its mip levels, uncompressed. */
    public static final int MAX_BYTES = 1536 << 20;

    private final String label;

    EncodedImage(String label) {
        this.label = label;
    }

    /**
     * An image that is kept in memory.
     *
     * @param label starts every message
     * @param bytes kept, not copied
     */
    public static EncodedImage inMemory(String label, byte[] bytes) {
        ByteRange range = ByteRange.of(bytes);
        ByteSource file = range.open(label);
        ImageFileType type = ImageFileType.of(label, file);
        return type == ImageFileType.KTX2 ? new KtxImage(label, range, file) : RasterImage.of(label, type, bytes);
    }

    /**
     * An image of which only the header is read now.
     *
     * @param label starts every message
     * @param file {@code range}, open for the length of this call
     */
    public static EncodedImage onDisk(String label, ByteRange range, ByteSource file) {
        ImageFileType type = ImageFileType.of(label, file);
        return type == ImageFileType.KTX2
                ? new KtxImage(label, range, file)
                : new DiskRasterImage(label, range, RasterImage.readSize(label, type, file));
    }

    /** Refuses a file that is over {@link #MAX_BYTES}. */
    public static void checkLength(String label, ByteRange range) {
        if (range.length() > MAX_BYTES) {
            throw overLimit(label, "is over the limit of " + (MAX_BYTES >> 20) + " MiB for an image file");
        }
    }

    /** The size and the stored levels, as RGBA8. */
    public abstract TextureLayout size();

    /** Throws if {@link #decode} would. It must have passed before an image in memory is decoded. */
    public abstract void verify();

    /** About how much memory {@link #verify} takes while it runs. */
    abstract long verifyBytes();

    /** Writes the texels of some levels into a direct buffer of just their size. */
    abstract void write(TextureLayout layout, int firstLevel, int levelCount, ByteBuffer destination);

    /** Whether {@link #layout} could have returned this. */
    abstract boolean offers(TextureLayout layout);

    @Override
    public final void decode(TextureLayout layout, ByteBuffer destination) {
        decodeLevels(layout, 0, layout.levels(), destination);
    }

    @Override
    public final void decodeLevels(TextureLayout layout, int firstLevel, int levelCount, ByteBuffer destination) {
        if (!offers(layout)) {
            throw new IllegalArgumentException(label + " cannot be decoded as " + layout);
        }
        int bytes = layout.bytes(firstLevel, levelCount);
        if (!destination.isDirect() || destination.isReadOnly() || destination.remaining() < bytes) {
            throw new IllegalArgumentException(
                    label + " needs a writable direct buffer of " + bytes + " bytes, not " + destination);
        }
        if (levelCount > 0) {
            write(layout, firstLevel, levelCount, destination.slice(destination.position(), bytes));
        }
    }

    final String label() {
        return label;
    }

    final BadInputException broken(String problem) {
        return broken(label, problem);
    }

    static BadInputException broken(String label, String problem) {
        return new BadInputException(label + ": " + problem);
    }

    static BadInputException overLimit(String label, String problem) {
        return new BadInputException(label + ": " + problem, new LimitExceededException());
    }

    /** Whether an image was refused for its size, and not as broken. */
    public static boolean isOverLimit(BadInputException failure) {
        return failure.getCause() instanceof LimitExceededException;
    }

    /** One level of RGBA8, if the size is within the limit. */
    static TextureLayout checkedSize(String label, long width, long height) {
        boolean tooLarge = Math.max(width, height) > TextureLayout.MAX_SIDE;
        if (tooLarge || Math.min(width, height) < 1) {
            String problem = "is " + width + "x" + height + " texels, but a side must be from 1 to the limit of "
                    + TextureLayout.MAX_SIDE;
            throw tooLarge ? overLimit(label, problem) : broken(label, problem);
        }
        return new TextureLayout(TextureFormat.RGBA8, (int) width, (int) height, 1);
    }

    /** Marks a {@link BadInputException}, which can have no subclass, by being its cause. */
    private static final class LimitExceededException extends Exception {
        private static final long serialVersionUID = 1;

        LimitExceededException() {
            super("over a limit", null, false, false);
        }
    }
}

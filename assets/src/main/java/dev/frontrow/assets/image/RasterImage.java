package dev.frontrow.assets.image;

import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.util.Set;

/** An image of one level, which is decoded whole to RGBA8. */
abstract class RasterImage extends EncodedImage {
    RasterImage(String label) {
        super(label);
    }

    static RasterImage of(String label, ImageFileType type, byte[] file) {
        return switch (type) {
            case PNG -> new PngImage(label, file);
            case JPEG -> new JpegImage(label, file);
            case WEBP -> new WebpImage(label, file);
            case KTX2 -> throw broken(label, "has changed into a KTX2 file");
        };
    }

    /** Reads and checks no more than the header. */
    static TextureLayout readSize(String label, ImageFileType type, ByteSource file) {
        return switch (type) {
            case PNG ->
                PngHeader.read(label, file.bytes(0, (int) Math.min(file.size(), PngHeader.BYTES)))
                        .size();
            case JPEG -> JpegImage.readSize(label, file);
            case WEBP -> WebpImage.readSize(label, file.bytes(0, (int) Math.min(file.size(), WebpHeader.BYTES)));
            case KTX2 -> throw new IllegalArgumentException(label + " is not an image of one level");
        };
    }

    /** The part of {@link #verify} that {@link #write} relies on, without a trial decode. */
    void checkBeforeDecoding() {}

    abstract void write(ByteBuffer destination);

    @Override
    public final TextureLayout layout(Set<TextureFormat> supported) {
        return size();
    }

    @Override
    final boolean offers(TextureLayout layout) {
        return layout.equals(size());
    }

    @Override
    final void write(TextureLayout layout, int firstLevel, int levelCount, ByteBuffer destination) {
        write(destination);
    }
}

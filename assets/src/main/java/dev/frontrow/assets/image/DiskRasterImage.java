package dev.frontrow.assets.image;

import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;

/** An image of one level that stays on disk. Each decode reads the whole file and checks it. */
final class DiskRasterImage extends RasterImage {
    private final ByteRange range;
    private final TextureLayout size;

    DiskRasterImage(String label, ByteRange range, TextureLayout size) {
        super(label);
        this.range = range;
        this.size = size;
    }

    @Override
    public TextureLayout size() {
        return size;
    }

    @Override
    public void verify() {
        load().verify();
    }

    @Override
    long verifyBytes() {
        return range.length() + 3L * size.bytes();
    }

    @Override
    void write(ByteBuffer destination) {
        RasterImage image = load();
        image.checkBeforeDecoding();
        image.write(destination);
    }

    private RasterImage load() {
        try (ByteSource file = range.open(label())) {
            RasterImage image = of(label(), ImageFileType.of(label(), file), file.bytes(0, (int) file.size()));
            if (!image.size().equals(size)) {
                throw broken("has changed its size since it was first read");
            }
            return image;
        }
    }
}

package dev.frontrow.assets.image;

import dev.frontrow.assets.image.KtxEncoding.Basis;
import dev.frontrow.assets.image.KtxEncoding.Blocks;
import dev.frontrow.assets.image.KtxEncoding.Plain;
import dev.frontrow.assets.image.KtxFile.Scheme;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryUtil;

/** A KTX2 file, which stays compressed on the GPU where it can. A decode reads only the levels that it writes. */
final class KtxImage extends EncodedImage {
    private final ByteRange range;
    private final KtxFile file;

    /** Whether texels must be moved or swizzled, which cannot be done to blocks. */
    private final boolean rearranged;

    /** What it can be decoded to, best first. */
    private final List<TextureFormat> formats;

    KtxImage(String label, ByteRange range, ByteSource source) {
        super(label);
        this.range = range;
        try {
            file = KtxFile.image(label, source);
        } catch (KtxFormatException e) {
            throw broken(e.problem());
        }
        rearranged = file.rightToLeft()
                || file.bottomUp()
                || !file.swizzle().equals(file.encoding().swizzle())
                || (file.encoding() instanceof Basis basis && basis.redGreen());
        formats = formats();
    }

    @Override
    public TextureLayout size() {
        return file.size();
    }

    @Override
    public TextureLayout layout(Set<TextureFormat> supported) {
        for (TextureFormat format : formats) {
            if (format == TextureFormat.RGBA8 || supported.contains(format)) {
                return as(format);
            }
        }
        throw broken("is " + formats.get(0) + ", which this GPU cannot sample; Basis Universal suits every GPU");
    }

    @Override
    boolean offers(TextureLayout layout) {
        return formats.contains(layout.format()) && layout.equals(as(layout.format()));
    }

    @Override
    long verifyBytes() {
        return 3L * file.inflatedBytes(0);
    }

    @Override
    public void verify() {
        try (ByteSource source = range.open(label())) {
            if (file.encoding() instanceof Basis basis) {
                // The cheapest target for each.
                TextureLayout layout = as(basis.etc1s() ? TextureFormat.BC1_RGB : TextureFormat.ASTC_4X4);
                new LibKtx(file, source).transcode(layout, 0, layout.levels(), true, null);
            } else if (file.scheme() != Scheme.NONE) {
                tryInflating(new LibKtx(file, source));
            }
        } catch (KtxFormatException e) {
            throw broken(e.problem());
        }
    }

    @Override
    void write(TextureLayout layout, int firstLevel, int levelCount, ByteBuffer destination) {
        try (ByteSource source = range.open(label())) {
            var decoder = new LibKtx(file, source);
            if (file.encoding() instanceof Basis) {
                // What is in memory was validated once, and cannot have changed.
                decoder.transcode(layout, firstLevel, levelCount, !range.inMemory(), destination);
            }
            // Smallest first, which is their order in the file: a jar's stream cannot go back.
            int end = destination.limit();
            for (int level = firstLevel + levelCount - 1; level >= firstLevel; end -= layout.bytes(level--)) {
                int start = end - layout.bytes(level);
                if (!(file.encoding() instanceof Basis)) {
                    decoder.inflate(level, destination.slice(start, file.inflatedBytes(level)));
                }
                int channels = file.encoding() instanceof Plain plain ? plain.channels() : 4;
                if (rearranged
                        || (file.encoding() instanceof Plain && !file.swizzle().equals(Swizzle.NONE))) {
                    ByteBuffer texels = destination.slice(start, end - start);
                    file.swizzle().expand(texels, channels);
                    turnUpright(texels.asIntBuffer(), layout.width(level), layout.height(level));
                }
            }
        } catch (KtxFormatException e) {
            throw broken(e.problem());
        }
    }

    private List<TextureFormat> formats() {
        if (file.encoding() instanceof Blocks blocks) {
            if (rearranged) {
                throw broken("is " + blocks.format() + " with a KTXorientation or KTXswizzle, which cannot be applied"
                        + " to compressed blocks; save it top row first, with no swizzle");
            }
            return List.of(blocks.format());
        }
        if (!(file.encoding() instanceof Basis basis) || rearranged || file.wantsMipmaps()) {
            return List.of(TextureFormat.RGBA8);
        }
        // BC7 leads because some desktop drivers offer ASTC and ETC2 by unpacking them.
        TextureFormat older = basis.alpha() ? TextureFormat.BC3 : TextureFormat.BC1_RGB;
        return List.of(TextureFormat.BC7, TextureFormat.ASTC_4X4, TextureFormat.ETC2_RGBA, older, TextureFormat.RGBA8);
    }

    private TextureLayout as(TextureFormat format) {
        return new TextureLayout(
                format, file.size().width(), file.size().height(), file.size().levels());
    }

    private void tryInflating(LibKtx decoder) throws KtxFormatException {
        ByteBuffer scratch = MemoryUtil.memAlloc(file.inflatedBytes(0));
        try {
            for (int level = 0; level < file.size().levels(); level++) {
                decoder.inflate(level, scratch.slice(0, file.inflatedBytes(level)));
            }
        } finally {
            MemoryUtil.memFree(scratch);
        }
    }

    private void turnUpright(IntBuffer texels, int width, int height) {
        boolean across = file.rightToLeft();
        boolean down = file.bottomUp();
        for (int y = 0; (across || down) && y < height; y++) {
            for (int x = 0; x < width; x++) {
                int here = y * width + x;
                int there = (down ? height - 1 - y : y) * width + (across ? width - 1 - x : x);
                if (here < there) {
                    int texel = texels.get(here);
                    texels.put(here, texels.get(there)).put(there, texel);
                }
            }
        }
    }
}

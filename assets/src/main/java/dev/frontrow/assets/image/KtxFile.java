package dev.frontrow.assets.image;

import dev.frontrow.assets.image.KtxEncoding.Basis;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The parts of a KTX2 file, each checked to lie within it and to agree with the others. */
final class KtxFile {
    static final String IDENTIFIER = "\u00abKTX 20\u00bb\r\n\u001a\n";
    static final int HEADER_BYTES = 80;
    static final int LEVEL_ENTRY_BYTES = 24;

    /** The data format descriptor before its samples, and each sample. */
    static final int DESCRIPTOR_BYTES = 28;

    static final int SAMPLE_BYTES = 16;

    /** Supercompression schemes, in the order of their codes. */
    enum Scheme {
        NONE(0),
        BASIS_LZ(1),
        ZSTD(2),
        ZLIB(3);

        private final int code;

        Scheme(int code) {
            this.code = code;
        }

        int code() {
            return code;
        }
    }

    private static final int PREMULTIPLIED = 1;

    private final ByteBuffer file;
    private final TextureLayout size;
    private final Scheme scheme;
    private final KtxEncoding encoding;
    private final List<ByteBuffer> levels = new ArrayList<>();
    private final ByteBuffer globalData;
    private String orientation = "rd";
    private Swizzle swizzle = Swizzle.NONE;

    KtxFile(byte[] bytes) throws KtxFormatException {
        file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        part(0, HEADER_BYTES, "header");
        size = readSize();
        if (unsigned(44) >= Scheme.values().length) {
            throw new KtxFormatException("the KTX2 has the unknown supercompression scheme " + unsigned(44));
        }
        scheme = Scheme.values()[file.getInt(44)];
        encoding = readEncoding(part(unsigned(48), unsigned(52), "data format descriptor"));
        if ((scheme == Scheme.BASIS_LZ) != (encoding instanceof Basis basis && basis.etc1s())) {
            throw new KtxFormatException("the KTX2 must have both ETC1S and BasisLZ supercompression, or neither");
        }
        readMetadata(part(unsigned(56), unsigned(60), "metadata"));
        globalData = part(file.getLong(64), file.getLong(72), "global data");
        readLevels(part(HEADER_BYTES, (long) size.levels() * LEVEL_ENTRY_BYTES, "level index"));
    }

    /** The size and levels, as RGBA8. */
    TextureLayout size() {
        return size;
    }

    /** Whether the file asks the loader to make its mip levels. */
    boolean wantsMipmaps() {
        return file.getInt(40) == 0;
    }

    Scheme scheme() {
        return scheme;
    }

    KtxEncoding encoding() {
        return encoding;
    }

    /** A level as it is stored, in a buffer of the caller's own. */
    ByteBuffer level(int level) {
        return levels.get(level).duplicate();
    }

    int inflatedBytes(int level) {
        return (int) encoding.bytes(size.width(level), size.height(level));
    }

    ByteBuffer globalData() {
        return globalData.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    boolean rightToLeft() {
        return orientation.startsWith("l");
    }

    boolean bottomUp() {
        return orientation.startsWith("u", 1);
    }

    /** The encoding's own swizzle, then the one in the metadata. */
    Swizzle swizzle() {
        // Tools write "ra01" to say what two-channel Basis data already implies.
        return swizzle.equals(encoding.swizzle()) && encoding instanceof Basis
                ? swizzle
                : encoding.swizzle().then(swizzle);
    }

    private TextureLayout readSize() throws KtxFormatException {
        String kind = unsigned(36) == 6
                ? "a cube map"
                : unsigned(32) > 1 ? "an array texture" : unsigned(28) > 1 ? "a 3D texture" : null;
        if (kind != null) {
            throw new KtxFormatException("is " + kind + "; only single 2D images are read");
        }
        if (unsigned(36) != 1) {
            throw new KtxFormatException("a KTX2 cannot have " + unsigned(36) + " faces");
        }
        long width = unsigned(20);
        // A 1D texture has height 0.
        long height = Math.max(1, unsigned(24));
        if (!EncodedImage.withinLimit(width, height)) {
            throw new KtxFormatException(EncodedImage.badSize(width, height));
        }
        long count = Math.max(1, unsigned(40));
        if (count > Long.SIZE - Long.numberOfLeadingZeros(Math.max(width, height))) {
            throw new KtxFormatException(width + "x" + height + " texels cannot have " + count + " mip levels");
        }
        return new TextureLayout(TextureFormat.RGBA8, (int) width, (int) height, (int) count);
    }

    private KtxEncoding readEncoding(ByteBuffer descriptor) throws KtxFormatException {
        if (descriptor.limit() < DESCRIPTOR_BYTES + SAMPLE_BYTES) {
            throw new KtxFormatException("the KTX2's data format descriptor is too short");
        }
        if ((descriptor.get(15) & PREMULTIPLIED) != 0) {
            throw new KtxFormatException("has premultiplied alpha; save it with straight alpha");
        }
        if (file.getInt(12) != 0) {
            return KtxEncoding.of(file.getInt(12));
        }
        int model = descriptor.get(12) & 0xff;
        int channel = descriptor.get(DESCRIPTOR_BYTES + 3) & 0xf;
        if (model == KtxEncoding.MODEL_UASTC) {
            // Channel 3 is RGBA, and 5 is RRRG.
            return new Basis(false, channel == 3 || channel == 5, channel == 5);
        }
        if (model != KtxEncoding.MODEL_ETC1S) {
            throw new KtxFormatException(
                    "the KTX2 has no VkFormat, and its colour model " + model + " is not ETC1S or UASTC LDR");
        }
        boolean second = descriptor.limit() >= DESCRIPTOR_BYTES + 2 * SAMPLE_BYTES;
        // Channel 4 is GGG.
        return new Basis(true, second, second && (descriptor.get(DESCRIPTOR_BYTES + SAMPLE_BYTES + 3) & 0xf) == 4);
    }

    private void readMetadata(ByteBuffer entries) throws KtxFormatException {
        for (int at = 0; at <= entries.limit() - 4; ) {
            int length = entries.getInt(at);
            if (length < 0 || length > entries.limit() - at - 4) {
                throw new KtxFormatException("an entry of the KTX2's metadata runs past its end");
            }
            String[] entry = StandardCharsets.ISO_8859_1
                    .decode(entries.slice(at + 4, Math.min(length, 64)))
                    .toString()
                    .split("\0", 3);
            String value = entry.length > 1 ? entry[1] : "";
            if (entry[0].equals("KTXorientation")) {
                orientation = matching(entry[0], value, "[rl]([du][oi]?)?");
            } else if (entry[0].equals("KTXswizzle")) {
                swizzle = new Swizzle(matching(entry[0], value, "[rgba01]{4}"));
            }
            at += 4 + ((length + 3) & ~3);
        }
    }

    private static String matching(String key, String value, String pattern) throws KtxFormatException {
        if (!value.matches(pattern)) {
            throw new KtxFormatException("the KTX2's " + key + " must match " + pattern);
        }
        return value;
    }

    private void readLevels(ByteBuffer index) throws KtxFormatException {
        long stored = 0;
        for (int level = 0; level < size.levels(); level++) {
            int entry = level * LEVEL_ENTRY_BYTES;
            ByteBuffer data = part(index.getLong(entry), index.getLong(entry + 8), "level " + level);
            long inflated = scheme == Scheme.NONE ? data.limit() : index.getLong(entry + 16);
            if (!data.hasRemaining() || (scheme != Scheme.BASIS_LZ && inflated != inflatedBytes(level))) {
                throw new KtxFormatException(
                        "the KTX2's level " + level + " has the wrong length for its size and format");
            }
            stored += data.limit();
            levels.add(data);
        }
        if (stored + globalData.limit() > file.limit()) {
            throw new KtxFormatException("the KTX2's levels overlap");
        }
    }

    private ByteBuffer part(long offset, long length, String name) throws KtxFormatException {
        if (offset < 0 || length < 0 || length > file.limit() - offset) {
            throw new KtxFormatException("the KTX2 is cut short: its " + name + " runs past the end of the file");
        }
        return file.slice((int) offset, (int) length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private long unsigned(int at) {
        return Integer.toUnsignedLong(file.getInt(at));
    }
}

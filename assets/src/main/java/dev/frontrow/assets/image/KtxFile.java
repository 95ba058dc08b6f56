package dev.frontrow.assets.image;

import dev.frontrow.assets.image.KtxEncoding.Basis;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Where the parts of a KTX2 file are, each checked to lie within it and to agree with the others. Immutable. */
final class KtxFile {
    static final String IDENTIFIER = "\u00abKTX 20\u00bb\r\n\u001a\n";
    static final int CUBE_FACES = 6;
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
    private static final int TRANSFER_SRGB = 2;

    /** Six such faces of RGBA floats still fit one buffer. */
    private static final int MAX_CUBE_SIDE = 4096;

    /** One read of this much holds the header, the level index, the descriptor and the usual metadata. */
    private static final int FIRST_READ = 1024;

    private final int faces;
    private final boolean srgb;
    private final TextureLayout size;
    private final boolean wantsMipmaps;
    private final Scheme scheme;
    private final KtxEncoding encoding;
    private final int[] levelOffsets;
    private final int[] levelLengths;
    private final int globalOffset;
    private final int globalLength;
    private String orientation = "rd";
    private Swizzle swizzle = Swizzle.NONE;

    /** Reads the header of a file that is at most {@link EncodedImage#MAX_BYTES} long, and none of its levels. */
    private KtxFile(String label, ByteSource file, int faces) throws KtxFormatException {
        this.faces = faces;
        checkPart(file, 0, HEADER_BYTES, "header");
        ByteBuffer head = file.view(0, (int) Math.min(file.size(), FIRST_READ));
        checkShape(head, faces);
        size = readSize(label, head);
        wantsMipmaps = head.getInt(40) == 0;
        if (unsigned(head, 44) >= Scheme.values().length) {
            throw new KtxFormatException("the KTX2 has the unknown supercompression scheme " + unsigned(head, 44));
        }
        scheme = Scheme.values()[head.getInt(44)];
        checkPart(file, unsigned(head, 48), unsigned(head, 52), "data format descriptor");
        int described = Math.min(head.getInt(52), DESCRIPTOR_BYTES + 2 * SAMPLE_BYTES);
        ByteBuffer descriptor = read(file, head, head.getInt(48), described);
        encoding = readEncoding(head.getInt(12), descriptor, faces);
        srgb = descriptor.get(14) == TRANSFER_SRGB;
        if ((scheme == Scheme.BASIS_LZ) != (encoding instanceof Basis basis && basis.etc1s())) {
            throw new KtxFormatException("the KTX2 must have both ETC1S and BasisLZ supercompression, or neither");
        }
        checkPart(file, unsigned(head, 56), unsigned(head, 60), "metadata");
        readMetadata(file, head, head.getInt(56), head.getInt(56) + head.getInt(60));
        // Tools write "ra01" to say what two-channel Basis data already implies.
        if (!(swizzle.equals(encoding.swizzle()) && encoding instanceof Basis)) {
            swizzle = encoding.swizzle().then(swizzle);
        }
        checkPart(file, head.getLong(64), head.getLong(72), "global data");
        globalOffset = head.getInt(64);
        globalLength = head.getInt(72);
        levelOffsets = new int[size.levels()];
        levelLengths = new int[size.levels()];
        readLevelIndex(file, head);
    }

    static KtxFile image(String label, ByteSource file) throws KtxFormatException {
        return new KtxFile(label, file, 1);
    }

    static KtxFile cubeMap(String label, ByteSource file) throws KtxFormatException {
        return new KtxFile(label, file, CUBE_FACES);
    }

    /** The size and levels, as RGBA8. */
    TextureLayout size() {
        return size;
    }

    /** Whether the file asks the loader to make its mip levels. */
    boolean wantsMipmaps() {
        return wantsMipmaps;
    }

    boolean isSrgb() {
        return srgb;
    }

    Scheme scheme() {
        return scheme;
    }

    KtxEncoding encoding() {
        return encoding;
    }

    int levelOffset(int level) {
        return levelOffsets[level];
    }

    /** The length of a level as it is stored. */
    int levelLength(int level) {
        return levelLengths[level];
    }

    int inflatedBytes(int level) {
        return faces * (int) encoding.bytes(size.width(level), size.height(level));
    }

    int globalOffset() {
        return globalOffset;
    }

    int globalLength() {
        return globalLength;
    }

    boolean rightToLeft() {
        return orientation.startsWith("l");
    }

    boolean bottomUp() {
        return orientation.startsWith("u", 1);
    }

    /** The encoding's own swizzle, then the one in the metadata. */
    Swizzle swizzle() {
        return swizzle;
    }

    private static void checkShape(ByteBuffer head, int faces) throws KtxFormatException {
        long stored = unsigned(head, 36);
        if (stored != 1 && stored != CUBE_FACES) {
            throw new KtxFormatException("a KTX2 cannot have " + stored + " faces");
        }
        String kind = unsigned(head, 32) > 1 ? "an array texture" : unsigned(head, 28) > 1 ? "a 3D texture" : null;
        if (kind != null) {
            throw new KtxFormatException("is " + kind + "; only single 2D images and cube maps are read");
        }
        if (stored != faces) {
            throw new KtxFormatException(
                    faces == 1 ? "is a cube map, which only Textures.readHdr reads" : "is a 2D image, not a cube map");
        }
        long side = unsigned(head, 20);
        if (faces == CUBE_FACES && (side != unsigned(head, 24) || side > MAX_CUBE_SIDE)) {
            throw new KtxFormatException("is a cube map with faces of " + side + "x" + unsigned(head, 24)
                    + " texels, but they must be square, with a side up to the limit of " + MAX_CUBE_SIDE);
        }
    }

    private static TextureLayout readSize(String label, ByteBuffer head) throws KtxFormatException {
        long width = unsigned(head, 20);
        // A 1D texture has height 0.
        long height = Math.max(1, unsigned(head, 24));
        EncodedImage.checkedSize(label, width, height);
        long count = Math.max(1, unsigned(head, 40));
        if (count > Long.SIZE - Long.numberOfLeadingZeros(Math.max(width, height))) {
            throw new KtxFormatException(width + "x" + height + " texels cannot have " + count + " mip levels");
        }
        return new TextureLayout(TextureFormat.RGBA8, (int) width, (int) height, (int) count);
    }

    private static KtxEncoding readEncoding(int vkFormat, ByteBuffer descriptor, int faces) throws KtxFormatException {
        if (descriptor.limit() < DESCRIPTOR_BYTES + SAMPLE_BYTES) {
            throw new KtxFormatException("the KTX2's data format descriptor is too short");
        }
        if (faces == CUBE_FACES) {
            return KtxEncoding.ofCubeMap(vkFormat);
        }
        if ((descriptor.get(15) & PREMULTIPLIED) != 0) {
            throw new KtxFormatException("has premultiplied alpha; save it with straight alpha");
        }
        if (vkFormat != 0) {
            return KtxEncoding.of(vkFormat);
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

    private void readMetadata(ByteSource file, ByteBuffer head, int start, int end) throws KtxFormatException {
        for (int at = start; at <= end - 4; ) {
            int length = read(file, head, at, 4).getInt(0);
            if (length < 0 || length > end - at - 4) {
                throw new KtxFormatException("an entry of the KTX2's metadata runs past its end");
            }
            String[] entry = StandardCharsets.ISO_8859_1
                    .decode(read(file, head, at + 4, Math.min(length, 64)))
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

    private void readLevelIndex(ByteSource file, ByteBuffer head) throws KtxFormatException {
        checkPart(file, HEADER_BYTES, (long) size.levels() * LEVEL_ENTRY_BYTES, "level index");
        long stored = 0;
        for (int level = 0; level < size.levels(); level++) {
            int entry = HEADER_BYTES + level * LEVEL_ENTRY_BYTES;
            long length = head.getLong(entry + 8);
            checkPart(file, head.getLong(entry), length, "level " + level);
            long inflated = scheme == Scheme.NONE ? length : head.getLong(entry + 16);
            if (length == 0 || (scheme != Scheme.BASIS_LZ && inflated != inflatedBytes(level))) {
                throw new KtxFormatException(
                        "the KTX2's level " + level + " has the wrong length for its size and format");
            }
            stored += length;
            levelOffsets[level] = head.getInt(entry);
            levelLengths[level] = (int) length;
        }
        if (stored + globalLength > file.size()) {
            throw new KtxFormatException("the KTX2's levels overlap");
        }
    }

    private static void checkPart(ByteSource file, long offset, long length, String name) throws KtxFormatException {
        if (offset < 0 || length < 0 || length > file.size() - offset) {
            throw new KtxFormatException("the KTX2 is cut short: its " + name + " runs past the end of the file");
        }
    }

    private static ByteBuffer read(ByteSource file, ByteBuffer head, int offset, int length) {
        return offset + length <= head.limit()
                ? head.slice(offset, length).order(ByteOrder.LITTLE_ENDIAN)
                : file.view(offset, length);
    }

    private static long unsigned(ByteBuffer head, int at) {
        return Integer.toUnsignedLong(head.getInt(at));
    }
}

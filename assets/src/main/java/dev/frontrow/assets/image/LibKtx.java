package dev.frontrow.assets.image;

import dev.frontrow.assets.image.KtxEncoding.Basis;
import dev.frontrow.assets.image.KtxFile.Scheme;
import dev.frontrow.assets.source.ByteSource;
import dev.frontrow.assets.source.DecoderBindings;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxTexture2;

/**
 * Reads, inflates and transcodes the levels of an open KTX2 file. libktx trusts headers and asserts on what it does not
 * expect, so it never sees the user's file: each call wraps checked data in a header of our own.
 */
final class LibKtx {
    private static final int R8_UNORM = 9;
    private static final int MODEL_RGBSDA = 1;
    private static final byte[] IDENTIFIER = KtxFile.IDENTIFIER.getBytes(StandardCharsets.ISO_8859_1);

    /** libktx builds its tables during the first transcode, with no lock. */
    private static volatile boolean tablesBuilt;

    private final KtxFile file;
    private final ByteSource source;

    LibKtx(KtxFile file, ByteSource source) {
        this.file = file;
        this.source = source;
    }

    /** Writes a level without its zstd or zlib wrapping into a direct buffer of just that size. */
    void inflate(int level, ByteBuffer destination) throws KtxFormatException {
        boolean sound = true;
        switch (file.scheme()) {
            case NONE, BASIS_LZ -> source.read(file.levelOffset(level), destination);
            case ZLIB -> sound = inflateZlib(level, destination);
            case ZSTD -> sound = inflateZstd(level, destination);
        }
        if (!sound) {
            throw new KtxFormatException("the KTX2's level " + level + " has corrupt " + file.scheme() + " data");
        }
    }

    /**
     * Transcodes some levels of Basis data.
     *
     * @param validate false only if these very bytes have passed before
     * @param destination null to find out only whether it can be done
     */
    void transcode(TextureLayout layout, int first, int count, boolean validate, @Nullable ByteBuffer destination)
            throws KtxFormatException {
        ktxTexture2 texture = load((Basis) file.encoding(), first, count, validate);
        try {
            check(transcode(texture, target(layout.format())));
            if (destination != null) {
                copyLevels(texture, layout, first, count, destination);
            }
        } finally {
            KTX.ktxTexture2_Destroy(texture);
        }
    }

    private boolean inflateZlib(int level, ByteBuffer destination) {
        ByteBuffer stored = MemoryUtil.memAlloc(file.levelLength(level));
        var inflater = new Inflater();
        try {
            source.read(file.levelOffset(level), stored);
            inflater.setInput(stored);
            return inflater.inflate(destination.duplicate()) == destination.remaining()
                    && inflater.inflate(new byte[1]) == 0
                    && inflater.finished();
        } catch (DataFormatException e) {
            return false;
        } finally {
            inflater.end();
            MemoryUtil.memFree(stored.clear());
        }
    }

    /** Presents the stream as one row of single bytes, whatever it holds. */
    private boolean inflateZstd(int level, ByteBuffer destination) throws KtxFormatException {
        int length = destination.remaining();
        int stored = file.levelLength(level);
        int descriptorAt = KtxFile.HEADER_BYTES + KtxFile.LEVEL_ENTRY_BYTES;
        int dataAt = descriptorAt + descriptorBytes(1);
        ByteBuffer wrapped = header(dataAt + stored, R8_UNORM, length, 1, 1, Scheme.ZSTD);
        try {
            putLevel(wrapped, 0, dataAt, stored, length);
            putDescriptor(wrapped, descriptorAt, MODEL_RGBSDA, 1, 1, 0);
            source.read(file.levelOffset(level), wrapped.slice(dataAt, stored));
            ktxTexture2 texture = open(wrapped, KTX.KTX_TEXTURE_CREATE_NO_FLAGS);
            try {
                return KTX.ktxTexture2_LoadImageData(texture, destination) == KTX.KTX_SUCCESS;
            } finally {
                KTX.ktxTexture2_Destroy(texture);
            }
        } finally {
            MemoryUtil.memFree(wrapped);
        }
    }

    /** Presents the levels as a whole texture, whose level 0 is {@code first}. */
    private ktxTexture2 load(Basis basis, int first, int count, boolean validate) throws KtxFormatException {
        TextureLayout size = file.size();
        // The ids of RGB, and of ETC1S's AAA or UASTC's RGBA.
        int[] channels = !basis.alpha() ? new int[] {0} : basis.etc1s() ? new int[] {0, 15} : new int[] {3};
        int descriptorAt = KtxFile.HEADER_BYTES + count * KtxFile.LEVEL_ENTRY_BYTES;
        int globalAt = align(descriptorAt + descriptorBytes(channels.length), 8);
        int globalLength = basis.etc1s() ? globalLength(count) : 0;
        int at = basis.etc1s() ? globalAt + globalLength : align(globalAt, 16);
        int end = at;
        for (int level = first; level < first + count; level++) {
            end += wrappedLength(level);
        }
        Scheme scheme = basis.etc1s() ? Scheme.BASIS_LZ : Scheme.NONE;
        ByteBuffer wrapped = header(end, 0, size.width(first), size.height(first), count, scheme);
        try {
            Etc1sValidator validator = null;
            if (basis.etc1s()) {
                putDescriptor(wrapped, descriptorAt, KtxEncoding.MODEL_ETC1S, 4, 8, channels);
                wrapped.putLong(64, globalAt).putLong(72, globalLength);
                ByteBuffer global = wrapped.slice(globalAt, globalLength).order(ByteOrder.LITTLE_ENDIAN);
                readGlobalData(first, count, global);
                validator = validate ? new Etc1sValidator(global, first, count, basis.alpha()) : null;
            } else {
                putDescriptor(wrapped, descriptorAt, KtxEncoding.MODEL_UASTC, 4, 16, channels);
            }
            for (int level = first + count - 1; level >= first; at += wrappedLength(level--)) {
                ByteBuffer data = wrapped.slice(at, wrappedLength(level));
                putLevel(wrapped, level - first, at, data.limit(), basis.etc1s() ? 0 : data.limit());
                inflate(level, data);
                if (validator != null) {
                    validator.checkLevel(level, data, size.width(level), size.height(level));
                }
            }
            return open(wrapped, KTX.KTX_TEXTURE_CREATE_LOAD_IMAGE_DATA_BIT);
        } finally {
            MemoryUtil.memFree(wrapped);
        }
    }

    private int wrappedLength(int level) {
        return file.scheme() == Scheme.BASIS_LZ ? file.levelLength(level) : file.inflatedBytes(level);
    }

    /** The length of ETC1S's global data with the entries of only {@code count} levels. */
    private int globalLength(int count) throws KtxFormatException {
        int codebooks =
                file.globalLength() - Etc1sValidator.entryOffset(file.size().levels());
        if (codebooks < 0) {
            throw new KtxFormatException("the KTX2's ETC1S data has no room for its global header");
        }
        return Etc1sValidator.entryOffset(count) + codebooks;
    }

    /** The global data is a header, an entry for each level, and the codebooks that all levels share. */
    private void readGlobalData(int first, int count, ByteBuffer global) {
        long start = file.globalOffset();
        int entries = Etc1sValidator.entryOffset(0);
        int codebooks = Etc1sValidator.entryOffset(count);
        source.read(start, global.slice(0, entries));
        source.read(start + Etc1sValidator.entryOffset(first), global.slice(entries, codebooks - entries));
        source.read(
                start + Etc1sValidator.entryOffset(file.size().levels()),
                global.slice(codebooks, global.limit() - codebooks));
    }

    private static ByteBuffer header(int bytes, int vkFormat, int width, int height, int levels, Scheme scheme) {
        return MemoryUtil.memCalloc(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, IDENTIFIER)
                .putInt(12, vkFormat)
                .putInt(16, 1)
                .putInt(20, width)
                .putInt(24, height)
                .putInt(36, 1)
                .putInt(40, levels)
                .putInt(44, scheme.code());
    }

    private static void putLevel(ByteBuffer file, int level, int offset, int length, int inflated) {
        int entry = KtxFile.HEADER_BYTES + level * KtxFile.LEVEL_ENTRY_BYTES;
        file.putLong(entry, offset).putLong(entry + 8, length).putLong(entry + 16, inflated);
    }

    /** A basic descriptor of version 2, with BT.709 primaries and a linear transfer, and a plane for each sample. */
    private static void putDescriptor(ByteBuffer file, int at, int model, int side, int sampleBytes, int... channels) {
        int length = descriptorBytes(channels.length);
        file.putInt(48, at).putInt(52, length);
        file.putInt(at, length).putShort(at + 8, (short) 2).putShort(at + 10, (short) (length - 4));
        file.put(at + 12, new byte[] {(byte) model, 1, 1, 0, (byte) (side - 1), (byte) (side - 1)});
        for (int i = 0; i < channels.length; i++) {
            int sample = at + descriptorBytes(i);
            file.put(at + 20 + i, (byte) sampleBytes)
                    .putShort(sample, (short) (i * sampleBytes * 8))
                    .put(sample + 2, (byte) (sampleBytes * 8 - 1))
                    .put(sample + 3, (byte) channels[i])
                    .putInt(sample + 12, sampleBytes == 1 ? 255 : -1);
        }
    }

    private static int descriptorBytes(int samples) {
        return KtxFile.DESCRIPTOR_BYTES + samples * KtxFile.SAMPLE_BYTES;
    }

    private static int align(int offset, int alignment) {
        return (offset + alignment - 1) & -alignment;
    }

    private static ktxTexture2 open(ByteBuffer file, int flags) throws KtxFormatException {
        if (DecoderBindings.problem().isPresent()) {
            throw new KtxFormatException(
                    "the KTX2's zstd or Basis data " + DecoderBindings.problem().get());
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer texture = stack.mallocPointer(1);
            check(KTX.ktxTexture2_CreateFromMemory(file, flags, texture));
            return ktxTexture2.create(texture.get(0));
        }
    }

    private static int transcode(ktxTexture2 texture, int target) {
        if (!tablesBuilt) {
            synchronized (LibKtx.class) {
                if (!tablesBuilt) {
                    int result = KTX.ktxTexture2_TranscodeBasis(texture, target, 0);
                    tablesBuilt = result == KTX.KTX_SUCCESS;
                    return result;
                }
            }
        }
        return KTX.ktxTexture2_TranscodeBasis(texture, target, 0);
    }

    private static int target(TextureFormat format) {
        return switch (format) {
            case BC7 -> KTX.KTX_TTF_BC7_RGBA;
            case ASTC_4X4 -> KTX.KTX_TTF_ASTC_LDR_4x4_RGBA;
            case ETC2_RGBA -> KTX.KTX_TTF_ETC2_RGBA;
            case BC3 -> KTX.KTX_TTF_BC3_RGBA;
            case BC1_RGB -> KTX.KTX_TTF_BC1_RGB;
            case RGBA8 -> KTX.KTX_TTF_RGBA32;
            default -> throw new IllegalArgumentException("Basis Universal is not transcoded to " + format);
        };
    }

    private static void copyLevels(
            ktxTexture2 texture, TextureLayout layout, int first, int count, ByteBuffer destination)
            throws KtxFormatException {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer offset = stack.mallocPointer(1);
            for (int level = first, at = 0; level < first + count; at += layout.bytes(level++)) {
                check(KTX.ktxTexture2_GetImageOffset(texture, level - first, 0, 0, offset));
                destination.put(at, texture.pData(), (int) offset.get(0), layout.bytes(level));
            }
        }
    }

    private static void check(int result) throws KtxFormatException {
        if (result != KTX.KTX_SUCCESS) {
            throw new KtxFormatException("the KTX2 cannot be decoded: " + KTX.ktxErrorString(result));
        }
    }
}

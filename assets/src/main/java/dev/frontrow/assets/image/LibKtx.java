package dev.frontrow.assets.image;

import dev.frontrow.assets.image.KtxEncoding.Basis;
import dev.frontrow.assets.image.KtxFile.Scheme;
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
 * Inflates and transcodes KTX2 levels. libktx trusts headers and asserts on what it does not expect, so it never sees
 * the user's file: each call wraps checked data in a header of our own.
 */
final class LibKtx {
    private static final int R8_UNORM = 9;
    private static final int MODEL_RGBSDA = 1;

    /** libktx builds its tables during the first transcode, with no lock. */
    private static volatile boolean tablesBuilt;

    private LibKtx() {}

    /** Writes a level without its zstd or zlib wrapping into a direct buffer of just that size. */
    static void inflate(KtxFile file, int level, ByteBuffer destination) throws KtxFormatException {
        ByteBuffer stored = file.level(level);
        boolean sound = true;
        switch (file.scheme()) {
            case NONE, BASIS_LZ -> destination.put(0, stored, 0, stored.limit());
            case ZLIB -> sound = inflateZlib(stored, destination);
            case ZSTD -> sound = inflateZstd(stored, destination);
        }
        if (!sound) {
            throw new KtxFormatException("the KTX2's level " + level + " has corrupt " + file.scheme() + " data");
        }
    }

    /** Transcodes every level. With no destination, it only finds out whether that can be done. */
    static void transcode(KtxFile file, Basis basis, TextureLayout layout, @Nullable ByteBuffer destination)
            throws KtxFormatException {
        ktxTexture2 texture = load(file, basis);
        try {
            check(transcode(texture, target(layout.format())));
            if (destination != null) {
                copyLevels(texture, layout, destination);
            }
        } finally {
            KTX.ktxTexture2_Destroy(texture);
        }
    }

    private static boolean inflateZlib(ByteBuffer stored, ByteBuffer destination) {
        var inflater = new Inflater();
        try {
            inflater.setInput(stored);
            return inflater.inflate(destination.duplicate()) == destination.remaining()
                    && inflater.inflate(new byte[1]) == 0
                    && inflater.finished();
        } catch (DataFormatException e) {
            return false;
        } finally {
            inflater.end();
        }
    }

    /** Presents the stream as one row of single bytes, whatever it holds. */
    private static boolean inflateZstd(ByteBuffer stored, ByteBuffer destination) throws KtxFormatException {
        int length = destination.remaining();
        int descriptorAt = KtxFile.HEADER_BYTES + KtxFile.LEVEL_ENTRY_BYTES;
        int dataAt = descriptorAt + descriptorBytes(1);
        ByteBuffer wrapped = header(dataAt + stored.limit(), R8_UNORM, length, 1, 1, Scheme.ZSTD);
        try {
            putLevel(wrapped, 0, dataAt, stored.limit(), length);
            putDescriptor(wrapped, descriptorAt, MODEL_RGBSDA, 1, 1, 0);
            wrapped.put(dataAt, stored, 0, stored.limit());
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

    private static ktxTexture2 load(KtxFile file, Basis basis) throws KtxFormatException {
        TextureLayout size = file.size();
        // The ids of RGB, and of ETC1S's AAA or UASTC's RGBA.
        int[] channels = !basis.alpha() ? new int[] {0} : basis.etc1s() ? new int[] {0, 15} : new int[] {3};
        ByteBuffer global = basis.etc1s() ? file.globalData() : ByteBuffer.allocate(0);
        int descriptorAt = KtxFile.HEADER_BYTES + size.levels() * KtxFile.LEVEL_ENTRY_BYTES;
        int globalAt = align(descriptorAt + descriptorBytes(channels.length), 8);
        int end = basis.etc1s() ? globalAt + global.limit() : align(globalAt, 16);
        int[] offsets = new int[size.levels()];
        int[] lengths = new int[size.levels()];
        for (int level = size.levels() - 1; level >= 0; level--) {
            offsets[level] = end;
            lengths[level] = basis.etc1s() ? file.level(level).limit() : file.inflatedBytes(level);
            end += lengths[level];
        }
        Scheme scheme = basis.etc1s() ? Scheme.BASIS_LZ : Scheme.NONE;
        ByteBuffer wrapped = header(end, 0, size.width(), size.height(), size.levels(), scheme);
        try {
            if (basis.etc1s()) {
                putDescriptor(wrapped, descriptorAt, KtxEncoding.MODEL_ETC1S, 4, 8, channels);
                wrapped.putLong(64, globalAt).putLong(72, global.limit()).put(globalAt, global, 0, global.limit());
            } else {
                putDescriptor(wrapped, descriptorAt, KtxEncoding.MODEL_UASTC, 4, 16, channels);
            }
            for (int level = 0; level < size.levels(); level++) {
                putLevel(wrapped, level, offsets[level], lengths[level], basis.etc1s() ? 0 : lengths[level]);
                inflate(file, level, wrapped.slice(offsets[level], lengths[level]));
            }
            return open(wrapped, KTX.KTX_TEXTURE_CREATE_LOAD_IMAGE_DATA_BIT);
        } finally {
            MemoryUtil.memFree(wrapped);
        }
    }

    private static ByteBuffer header(int bytes, int vkFormat, int width, int height, int levels, Scheme scheme) {
        return MemoryUtil.memCalloc(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, KtxFile.IDENTIFIER.getBytes(StandardCharsets.ISO_8859_1))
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

    private static void copyLevels(ktxTexture2 texture, TextureLayout layout, ByteBuffer destination)
            throws KtxFormatException {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer offset = stack.mallocPointer(1);
            for (int level = 0, at = 0; level < layout.levels(); at += layout.bytes(level++)) {
                check(KTX.ktxTexture2_GetImageOffset(texture, level, 0, 0, offset));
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

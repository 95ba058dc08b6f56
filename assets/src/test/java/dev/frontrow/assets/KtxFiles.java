package dev.frontrow.assets;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.libc.LibCStdlib;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxBasisParams;
import org.lwjgl.util.ktx.ktxTexture;
import org.lwjgl.util.ktx.ktxTexture2;
import org.lwjgl.util.ktx.ktxTextureCreateInfo;

/** KTX2 files, from libktx's own writer and encoders. */
final class KtxFiles {
    static final int R8 = 9;
    static final int RG8 = 16;
    static final int RGB8 = 23;
    static final int RGBA8 = 37;
    static final int BGRA8 = 44;
    static final int BC1 = 131;
    static final int BC7 = 145;

    /** What to do to a texture before it is written. */
    enum Packing {
        NONE(texture -> 0),
        ZSTD(texture -> KTX.ktxTexture2_DeflateZstd(texture, 3)),
        ZLIB(texture -> KTX.ktxTexture2_DeflateZLIB(texture, 6)),
        ETC1S(texture -> basis(texture, KTX.KTX_BASIS_CODEC_ETC1S)),
        UASTC(texture -> basis(texture, KTX.KTX_BASIS_CODEC_UASTC_LDR_4x4)),
        UASTC_ZSTD(
                texture -> basis(texture, KTX.KTX_BASIS_CODEC_UASTC_LDR_4x4) | KTX.ktxTexture2_DeflateZstd(texture, 3));

        @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
        private final ToIntFunction<ktxTexture2> step;

        Packing(ToIntFunction<ktxTexture2> step) {
            this.step = step;
        }
    }

    private KtxFiles() {}

    static byte[] of(int vkFormat, int width, int height, Packing packing, int[]... levels) {
        byte[][] images = Arrays.stream(levels).map(AssetFolder::bytes).toArray(byte[][]::new);
        return write(vkFormat, width, height, 1, packing, images);
    }

    /** Black faces of 2x2, but for the top right texel of +Z. */
    static byte[] cube(int vkFormat, Packing packing, byte[] texel) {
        byte[][] faces = new byte[6][4 * texel.length];
        System.arraycopy(texel, 0, faces[4], texel.length, texel.length);
        return write(vkFormat, 2, 2, 6, packing, faces);
    }

    private static byte[] write(int vkFormat, int width, int height, int faces, Packing packing, byte[][] images) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var info = ktxTextureCreateInfo.calloc(stack).vkFormat(vkFormat).numDimensions(2);
            info.baseWidth(width)
                    .baseHeight(height)
                    .baseDepth(1)
                    .numLevels(images.length / faces)
                    .numLayers(1)
                    .numFaces(faces);
            PointerBuffer pointer = stack.mallocPointer(1);
            assertThat(KTX.ktxTexture2_Create(info, KTX.KTX_TEXTURE_CREATE_ALLOC_STORAGE, pointer))
                    .isZero();
            ktxTexture2 texture = ktxTexture2.create(pointer.get(0));
            for (int i = 0; i < images.length; i++) {
                ByteBuffer texels = stack.bytes(images[i]);
                assertThat(KTX.ktxTexture_SetImageFromMemory(
                                ktxTexture.create(texture.address()), i / faces, 0, i % faces, texels))
                        .isZero();
            }
            assertThat(packing.step.applyAsInt(texture)).isZero();
            PointerBuffer size = stack.mallocPointer(1);
            assertThat(KTX.ktxTexture2_WriteToMemory(texture, pointer, size)).isZero();
            byte[] file = new byte[(int) size.get(0)];
            MemoryUtil.memByteBuffer(pointer.get(0), file.length).get(file);
            LibCStdlib.nfree(pointer.get(0));
            KTX.ktxTexture2_Destroy(texture);
            return file;
        }
    }

    /** The gradient at 22x10, which is not whole blocks, with two more levels. */
    static byte[] gradient(Packing packing, boolean alpha) {
        int[][] levels = {
            Pictures.gradient(22, 10, alpha), Pictures.gradient(11, 5, alpha), Pictures.gradient(5, 2, alpha)
        };
        for (int i = 0; !alpha && i < levels.length; i++) {
            int[] rgba = levels[i];
            levels[i] = IntStream.range(0, rgba.length)
                    .filter(at -> at % 4 != 3)
                    .map(at -> rgba[at])
                    .toArray();
        }
        return of(alpha ? RGBA8 : RGB8, 22, 10, packing, levels);
    }

    /** A copy whose only metadata is this entry. */
    static byte[] withMetadata(byte[] file, String key, String value) {
        byte[] entry = (key + "\0" + value + "\0").getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(file.length + 4 + entry.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(file)
                .putInt(entry.length)
                .put(entry)
                .putInt(56, file.length)
                .putInt(60, 4 + entry.length)
                .array();
    }

    static byte[] withInt(byte[] file, int offset, int value) {
        return ByteBuffer.wrap(file.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(offset, value)
                .array();
    }

    static int intAt(byte[] file, int offset) {
        return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(offset);
    }

    private static int basis(ktxTexture2 texture, int codec) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var options = ktxBasisParams
                    .calloc(stack)
                    .structSize(ktxBasisParams.SIZEOF)
                    .codec(codec);
            return KTX.ktxTexture2_CompressBasisEx(
                    texture, options.threadCount(1).qualityLevel(255));
        }
    }
}

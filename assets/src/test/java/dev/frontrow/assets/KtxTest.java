package dev.frontrow.assets;

import static dev.frontrow.assets.KtxFiles.gradient;
import static dev.frontrow.assets.KtxFiles.intAt;
import static dev.frontrow.assets.KtxFiles.withInt;
import static dev.frontrow.assets.KtxFiles.withMetadata;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.assets.KtxFiles.Packing;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KtxTest extends AssetFolder {
    private static final Set<TextureFormat> ALL = EnumSet.allOf(TextureFormat.class);

    @Test
    void plainFormatsBecomeRgba() {
        assertThat(rgba(texture(plain(KtxFiles.R8, 1, 2)))).containsExactly(1, 0, 0, 255, 2, 0, 0, 255);
        assertThat(rgba(texture(plain(KtxFiles.RG8, 1, 2, 3, 4)))).containsExactly(1, 2, 0, 255, 3, 4, 0, 255);
        assertThat(rgba(texture(plain(KtxFiles.BGRA8, 1, 2, 3, 4, 5, 6, 7, 8))))
                .containsExactly(3, 2, 1, 4, 7, 6, 5, 8);
    }

    @ParameterizedTest
    @CsvSource({"NONE,0", "ZSTD,0", "ZLIB,0", "UASTC,8", "UASTC_ZSTD,8", "ETC1S,20"})
    void everyPackingGivesBackEachLevel(Packing packing, int tolerance) {
        for (boolean alpha : new boolean[] {false, true}) {
            int[] expected = Stream.of(
                            Pictures.gradient(22, 10, alpha),
                            Pictures.gradient(11, 5, alpha),
                            Pictures.gradient(5, 2, alpha))
                    .flatMapToInt(Arrays::stream)
                    .toArray();
            int[] actual = rgba(texture(gradient(packing, alpha)));
            assertThat(actual).hasSameSizeAs(expected);
            for (int i = 0; i < actual.length; i++) {
                assertThat(actual[i]).as("byte %d", i).isCloseTo(expected[i], within(tolerance));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ETC1S", "UASTC"})
    void basisTakesTheBestFormatThatTheDeviceHas(Packing packing) {
        Texture texture = texture(gradient(packing, true));
        Set<TextureFormat> supported = EnumSet.copyOf(ALL);
        for (TextureFormat best :
                List.of(TextureFormat.BC7, TextureFormat.ASTC_4X4, TextureFormat.ETC2_RGBA, TextureFormat.BC3)) {
            TextureLayout layout = texture.source().layout(supported);
            assertThat(layout).isEqualTo(new TextureLayout(best, 22, 10, 3));
            assertThat(Arrays.copyOfRange(decode(texture, layout), layout.bytes() - 16, layout.bytes()))
                    .isNotEqualTo(new byte[16]);
            supported.remove(best);
        }
        assertThat(texture.source().layout(supported).format()).isEqualTo(TextureFormat.RGBA8);
    }

    @Test
    void opaqueBasisBecomesBc1OfTheRightColour() {
        int[] red = IntStream.range(0, 48).map(i -> i % 3 == 0 ? 255 : 0).toArray();
        Texture texture = texture(KtxFiles.of(KtxFiles.RGB8, 4, 4, Packing.UASTC, red));
        byte[] block = decode(texture, texture.source().layout(Set.of(TextureFormat.BC1_RGB, TextureFormat.BC3)));
        assertThat(block).hasSize(8).startsWith(bytes(0x00, 0xf8));
    }

    @Test
    void basisThatAsksForMipLevelsIsLeftUncompressedToGetThem() {
        byte[] file = withInt(KtxFiles.of(KtxFiles.RGBA8, 8, 8, Packing.UASTC, Pictures.gradient(8, 8, true)), 40, 0);
        assertThat(texture(file).source().layout(ALL)).isEqualTo(new TextureLayout(TextureFormat.RGBA8, 8, 8, 1));
    }

    @ParameterizedTest
    @EnumSource(names = {"ETC1S", "UASTC"})
    void twoChannelBasisKeepsItsGreenInGreen(Packing packing) {
        int[] texels = IntStream.range(0, 32).map(i -> i % 2 == 0 ? 0 : 128).toArray();
        int[] actual = rgba(texture(KtxFiles.of(KtxFiles.RG8, 4, 4, packing, texels)));
        assertThat(actual[1]).isCloseTo(128, within(4));
        assertThat(new int[] {actual[0], actual[2], actual[3]}).containsExactly(0, 0, 255);
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "ZSTD", "ZLIB"})
    void blocksStayAsTheyAre(Packing packing) {
        int[] blocks = IntStream.range(0, 32).toArray();
        Texture texture = texture(KtxFiles.of(KtxFiles.BC7, 8, 4, packing, blocks));
        TextureLayout layout = texture.source().layout(ALL);
        assertThat(layout).isEqualTo(new TextureLayout(TextureFormat.BC7, 8, 4, 1));
        assertThat(decode(texture, layout)).isEqualTo(bytes(blocks));
        assertRefused(() -> rgba(texture), "picture", "BC7", "cannot sample");
    }

    @ParameterizedTest
    @CsvSource({"rd,1,2,3,4", "ru,3,4,1,2", "ld,2,1,4,3", "lu,4,3,2,1"})
    void anyOrientationComesOutTopLeftFirst(String orientation, int a, int b, int c, int d) {
        byte[] file = KtxFiles.of(KtxFiles.R8, 2, 2, Packing.NONE, new int[] {1, 2, 3, 4});
        int[] texels = rgba(texture(withMetadata(file, "KTXorientation", orientation)));
        assertThat(new int[] {texels[0], texels[4], texels[8], texels[12]}).containsExactly(a, b, c, d);
    }

    @Test
    void aSwizzleAppliesAfterTheFormatsOwnOrder() {
        assertThat(rgba(texture(withMetadata(plain(KtxFiles.RG8, 1, 2, 3, 4), "KTXswizzle", "rrrg"))))
                .startsWith(1, 1, 1, 2);
        byte[] bgra = plain(KtxFiles.BGRA8, 1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(rgba(texture(withMetadata(bgra, "KTXswizzle", "ar01")))).startsWith(4, 3, 0, 255);
    }

    @Test
    void upsideDownBasisIsUnpackedToBeTurned() {
        byte[] upright = gradient(Packing.UASTC, true);
        Texture turned = texture(withMetadata(upright, "KTXorientation", "ru"));
        assertThat(turned.source().layout(ALL).format()).isEqualTo(TextureFormat.RGBA8);
        assertThat(rgba(turned)).startsWith(Arrays.copyOfRange(rgba(texture(upright)), 9 * 22 * 4, 10 * 22 * 4));
    }

    @Test
    void blocksThatWouldNeedRearrangingAreRefused() {
        byte[] file = KtxFiles.of(KtxFiles.BC1, 4, 4, Packing.NONE, new int[8]);
        assertRefused(withMetadata(file, "KTXorientation", "ru"), "BC1", "KTXorientation");
        assertRefused(withMetadata(file, "KTXswizzle", "bgr1"), "BC1", "KTXswizzle");
        assertThat(texture(withMetadata(file, "KTXswizzle", "rgb1"))
                        .source()
                        .layout(ALL)
                        .format())
                .isEqualTo(TextureFormat.BC1_RGB);
    }

    @ParameterizedTest
    @CsvSource({
        "36,6,cube map",
        "32,4,array",
        "28,4,3D",
        "20,16385,limit of 16384",
        "40,9,9 mip levels",
        "12,97,VkFormat 97",
        "44,7,supercompression scheme 7",
        "44,1,BasisLZ",
        "80,99999,level 0 runs past",
        "88,4,wrong length"
    })
    void aHeaderThatCannotBeHonouredIsRefusedByName(int offset, int value, String words) {
        assertRefused(withInt(gradient(Packing.NONE, true), offset, value), words);
    }

    @Test
    void premultipliedAlphaIsRefused() {
        byte[] file = gradient(Packing.NONE, true);
        file[intAt(file, 48) + 15] = 1;
        assertRefused(file, "premultiplied");
    }

    @ParameterizedTest
    @CsvSource({"ZSTD,corrupt ZSTD", "ZLIB,corrupt ZLIB", "UASTC,cannot be decoded"})
    void corruptLevelDataIsRefusedAtOnce(Packing packing, String words) {
        byte[] file = gradient(packing, true);
        // To UASTC, this byte is the reserved block mode.
        Arrays.fill(file, intAt(file, 80), intAt(file, 80) + intAt(file, 88), (byte) 0x45);
        assertRefused(file, words);
    }

    @Test
    void corruptEtc1sIsRefusedBeforeTheTranscoderSeesIt() {
        byte[] file = gradient(Packing.ETC1S, true);
        int global = intAt(file, 64);
        int codebooks = global + 20 + 3 * 20;
        assertRefused(withInt(file, codebooks, 0), "corrupt in its endpoints");
        assertRefused(withInt(file, codebooks + intAt(file, global + 4), 1), "corrupt in its selectors");
        assertRefused(withInt(file, global + 28, 1), "corrupt in its level 0");
        assertRefused(withInt(file, global + 24, 99999), "no room for its level 0");
    }

    @Test
    void manyThreadsMayDecodeOneTextureAtOnce() {
        for (byte[] file : List.of(
                gradient(Packing.ETC1S, true),
                gradient(Packing.UASTC_ZSTD, true),
                Pictures.encode("jpeg", 30, 30, true))) {
            Texture texture = texture(file);
            int[] alone = rgba(texture);
            assertThat(IntStream.range(0, 400)
                            .parallel()
                            .mapToObj(i -> rgba(texture))
                            .toList())
                    .allMatch(texels -> Arrays.equals(texels, alone));
        }
    }

    @Test
    void aStreamShorterThanItsLevelIsRefused() {
        for (Packing packing : List.of(Packing.ZSTD, Packing.ZLIB)) {
            byte[] file = KtxFiles.of(KtxFiles.R8, 4, 4, packing, new int[16]);
            assertRefused(withInt(withInt(file, 24, 8), 96, 32), "corrupt");
        }
    }

    private static byte[] plain(int vkFormat, int... twoTexels) {
        return KtxFiles.of(vkFormat, 2, 1, Packing.NONE, twoTexels);
    }
}

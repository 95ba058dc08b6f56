package dev.frontrow.assets;

import static dev.frontrow.assets.HdrFiles.BLACK;
import static dev.frontrow.assets.HdrFiles.HEADER;
import static dev.frontrow.assets.HdrFiles.RAMP;
import static dev.frontrow.assets.HdrFiles.radiance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.assets.KtxFiles.Packing;
import dev.frontrow.scene.EnvironmentMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HdrTest extends AssetFolder {
    @ParameterizedTest
    @CsvSource({"-Y 2 +X 8,false,false", "+Y 2 +X 8,true,false", "-Y 2 -X 8,false,true"})
    void encodedAndPlainRowsAreReadInTheFilesOrientation(String size, boolean bottomUp, boolean mirrored) {
        float[] rgb = new float[3 * 16];
        for (int x = 0; x < 8; x++) {
            int at = 3 * ((bottomUp ? 8 : 0) + (mirrored ? 7 - x : x));
            rgb[at] = (x + 1) / 2f;
            rgb[at + 1] = 2;
        }
        EnvironmentMap map = hdr(radiance(HEADER + size + "\n", RAMP, BLACK));

        assertThat(map.name()).isEqualTo("sky");
        assertThat(map.toCube(4))
                .isEqualTo(EnvironmentMap.equirectangular("", 8, 2, rgb).toCube(4));
    }

    @Test
    void rowsAreReadBeyondTheFirstChunkOfALargeFile() {
        int[][] rows = Collections.nCopies(4000, RAMP).toArray(int[][]::new);
        assertThat(hdr(radiance("#?RGBE\r\n\r\n-Y 4000 +X 8\r\n", rows)).side()).isEqualTo(2000);
    }

    @Test
    void aBrokenRadianceFileIsRefusedWithItsFault() {
        int[] overrun = RAMP.clone();
        overrun[13]++;
        assertHdrRefused(radiance(HEADER + "-Y 2 +X 8\n", RAMP, overrun), "row 1 has a run");
        assertHdrRefused(radiance(HEADER + "-Y 1 +X 9\n", RAMP), "row 0 is not as wide");
        assertHdrRefused(radiance(HEADER + "-Y 1 +X 8\n", Arrays.copyOf(RAMP, 20)), "cut short");
        assertHdrRefused(radiance(HEADER + "-Y 8192 +X 16384\n", RAMP), "cut short");
        assertHdrRefused(radiance(HEADER + "-Y 8193 +X 8\n", RAMP), "limit of 16384x8192");
        assertHdrRefused(radiance(HEADER + "+X 8 -Y 1\n", RAMP), "-Y height +X width");
        assertHdrRefused(radiance(HEADER.replace("rgbe", "xyze") + "-Y 1 +X 8\n", RAMP), "FORMAT");
        assertHdrRefused(radiance("#?RADIANCE\n"), "header does not end");
        assertHdrRefused(bytes(0x76, 0x2f, 0x31, 1), "OpenEXR, not a Radiance");
        assertRefused(HdrFiles.panorama(), "Textures.readHdr");
    }

    @ParameterizedTest
    @CsvSource({
        "109, NONE, 0000803f0000004000004040 0000803f, 1, 2, 3",
        "106, ZSTD, 0000c07f000080bf0000807f, 0, 0, 65504",
        "97, ZLIB, 003c00400002 003c, 1, 2, 0.0000305",
        "90, NONE, 007c00bc0042, 65504, 0, 3",
        "122, NONE, c0032084, 1, 2, 3",
        "123, ZSTD, 8000028e, 1, 2, 3",
        "37, NONE, ff8000ff, 1, 0.50196, 0",
        "50, ZLIB, ff8000ff, 0, 0.21586, 1",
        "29, NONE, ff8000, 1, 0.21586, 0"
    })
    void eachFormatOfCubeMapBecomesLinearLight(
            int vkFormat, Packing packing, String hex, float red, float green, float blue) {
        EnvironmentMap map = hdr(KtxFiles.cube(vkFormat, packing, HexFormat.of().parseHex(hex.replace(" ", ""))));

        float[] expected = new float[6 * 4 * 3];
        System.arraycopy(new float[] {red, green, blue}, 0, expected, 3 * (4 * 4 + 1), 3);
        assertThat(map.toCube(2)).containsExactly(expected, within(1e-5f));
    }

    @Test
    void aKtx2ThatIsNoUsableCubeMapIsRefused() {
        byte[] cube = KtxFiles.cube(97, Packing.ZSTD, new byte[8]);
        assertHdrRefused(KtxFiles.gradient(Packing.NONE, true), "not a cube map");
        assertHdrRefused(KtxFiles.withInt(cube, 12, 143), "VkFormat 143", "B10G11R11");
        assertHdrRefused(KtxFiles.withInt(cube, 20, 3), "must be square");
        assertHdrRefused(KtxFiles.withInt(KtxFiles.withInt(cube, 20, 8192), 24, 8192), "limit of 4096");
        assertHdrRefused(KtxFiles.withMetadata(cube, "KTXorientation", "ru"), "KTXorientation");
        assertRefused(cube, "cube map", "Textures.readHdr");
    }

    private EnvironmentMap hdr(byte[] file) {
        return Textures.readHdr(write("sky", file));
    }

    private void assertHdrRefused(byte[] file, String... words) {
        assertRefused(() -> hdr(file), "sky");
        assertRefused(() -> hdr(file), words);
    }
}

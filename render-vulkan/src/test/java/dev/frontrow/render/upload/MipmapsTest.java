package dev.frontrow.render.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.frontrow.scene.Material.AlphaMode;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MipmapsTest {
    /** The last level's one texel, as 0xRRGGBBAA. */
    private static int smallest(int width, int height, boolean srgb, IntBinaryOperator texel) {
        ByteBuffer content = painted(width, height, texel);
        Mipmaps.fill(chain(width, height), srgb, AlphaMode.OPAQUE, 0, content);
        return content.getInt(content.limit() - 4);
    }

    private static TextureLayout chain(int width, int height) {
        return Mipmaps.completed(new TextureLayout(TextureFormat.RGBA8, width, height, 1));
    }

    private static ByteBuffer painted(int width, int height, IntBinaryOperator texel) {
        ByteBuffer content = ByteBuffer.allocate(chain(width, height).bytes());
        for (int i = 0; i < width * height; i++) {
            content.putInt(texel.applyAsInt(i % width, i / width));
        }
        return content.clear();
    }

    /** The share of random bilinear samples of a level that pass the alpha test. */
    private static double coverage(TextureLayout layout, ByteBuffer content, int level, float cutoff) {
        var random = new Random(level);
        int width = layout.width(level);
        int passed = 0;
        for (int i = 0; i < 4000; i++) {
            double x = random.nextDouble(width - 1);
            double y = random.nextDouble(layout.height(level) - 1);
            double alpha = 0;
            for (int corner = 0; corner < 4; corner++) {
                int column = (int) x + corner % 2;
                int row = (int) y + corner / 2;
                int texel = content.getInt(layout.bytes(0, level) + 4 * (row * width + column));
                alpha += (1 - Math.abs(column - x)) * (1 - Math.abs(row - y)) * (texel & 255);
            }
            passed += alpha >= cutoff * 255 ? 1 : 0;
        }
        return passed / 4000.0;
    }

    @ParameterizedTest
    @CsvSource({"2,OPAQUE,bcbc0080", "2,BLEND,00ff0080", "3,BLEND,00ff0055", "3,MASK,00ff0055"})
    void whatCannotBeSeenDoesNotColourWhatCan(int side, AlphaMode mode, String expected) {
        ByteBuffer content = painted(side, side, (x, y) -> x == 0 ? 0x00ff00ff : 0xff000000);
        Mipmaps.fill(chain(side, side), true, mode, 0.5f, content);
        assertThat("%08x".formatted(content.getInt(content.limit() - 4))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"2", "3"})
    void aTransparentAreaKeepsItsColour(int side) {
        ByteBuffer content = painted(side, side, (x, y) -> 0x20406000);
        Mipmaps.fill(chain(side, side), true, AlphaMode.BLEND, 0, content);
        assertThat(content.getInt(content.limit() - 4)).isEqualTo(0x20406000);
    }

    @ParameterizedTest
    @CsvSource({"leaves,256,0.5", "leaves,255,0.5", "leaves,256,0.1", "leaves,256,0.9", "fence,256,0.5"})
    void aMaskKeepsItsCoverageInTheDistance(String pattern, int side, float cutoff) {
        int[] leaves = new Random(1).ints(128 * 128, 0, 4).toArray();
        ByteBuffer content = painted(
                side, side, (x, y) -> (pattern.equals("fence") ? x % 4 : leaves[y / 2 * 128 + x / 2]) == 0 ? -1 : 0);
        ByteBuffer first = ByteBuffer.allocate(4 * side * side).put(0, content, 0, 4 * side * side);
        TextureLayout layout = chain(side, side);

        Mipmaps.fill(layout, true, AlphaMode.MASK, cutoff, content);

        assertThat(content.slice(0, first.limit())).isEqualTo(first);
        for (int level = 2; level <= 4; level++) {
            assertThat(coverage(layout, content, level, cutoff))
                    .as("level %d", level)
                    .isCloseTo(0.25, withinPercentage(25));
        }
    }

    @Test
    void aMaskOfLargeShapesIsLeftAsItIs() {
        ByteBuffer content = painted(64, 64, (x, y) -> x < 32 ? -1 : 0);
        Mipmaps.fill(chain(64, 64), true, AlphaMode.MASK, 0.5f, content);
        int level3 = chain(64, 64).bytes(0, 3);
        assertThat(content.getInt(level3 + 4 * 3)).isEqualTo(-1);
        assertThat(content.getInt(level3 + 4 * 4)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true,bcbcbc80", "false,80808080"})
    void coloursAreAveragedInLinearLightAndAlphaAsItIs(boolean srgb, String expected) {
        assertThat(Integer.toHexString(smallest(2, 2, srgb, (x, y) -> -x))).isEqualTo(expected);
    }

    @Test
    void everySrgbValueSurvivesBeingAveragedWithItself() {
        for (int value = 0; value < 256; value++) {
            int red = value << 24;
            assertThat(smallest(2, 2, true, (x, y) -> red | x) >>> 24).isEqualTo(value);
        }
    }

    @ParameterizedTest
    @CsvSource({"255,255", "255,1", "1,255", "100,7"})
    void oddSizesDoNotShiftThePicture(int width, int height) {
        int mean = smallest(width, height, false, (x, y) -> width > 1 ? x * 255 / (width - 1) : y * 255 / (height - 1));

        assertThat(mean).isBetween(125, 130);
    }

    @Test
    void suppliedLevelsAndCompressedTexturesAreLeftAlone() {
        for (var layout : new TextureLayout[] {
            new TextureLayout(TextureFormat.RGBA8, 64, 64, 3), new TextureLayout(TextureFormat.BC7, 64, 64, 1)
        }) {
            assertThat(Mipmaps.completed(layout)).isEqualTo(layout);
        }
    }
}

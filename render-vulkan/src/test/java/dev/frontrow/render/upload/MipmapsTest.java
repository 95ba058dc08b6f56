package dev.frontrow.render.upload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MipmapsTest {
    /** The last level's one texel, as 0xRRGGBBAA. */
    private static int smallest(int width, int height, boolean srgb, IntBinaryOperator texel) {
        TextureLayout layout = Mipmaps.completed(new TextureLayout(TextureFormat.RGBA8, width, height, 1));
        ByteBuffer content = ByteBuffer.allocate(layout.bytes());
        for (int i = 0; i < width * height; i++) {
            content.putInt(texel.applyAsInt(i % width, i / width));
        }
        Mipmaps.fill(layout, srgb, content);
        return content.getInt(layout.bytes() - 4);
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

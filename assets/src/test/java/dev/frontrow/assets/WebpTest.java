package dev.frontrow.assets;

import static dev.frontrow.assets.KtxFiles.withInt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Texture;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WebpTest extends AssetFolder {
    @Test
    void losslessIsExact() {
        assertThat(rgba(texture(WebpFiles.LOSSLESS))).isEqualTo(Pictures.gradient(19, 13, true));
        assertThat(rgba(texture(WebpFiles.PALETTE_2X2))).isEqualTo(Pictures.gradient(2, 2, true));
    }

    @Test
    void lossyIsCloseWithExactAlpha() {
        assertClose(WebpFiles.LOSSY, Pictures.gradient(19, 13, false));
        assertClose(WebpFiles.LOSSY_ALPHA, Pictures.gradient(19, 13, true));
        assertClose(WebpFiles.RAW_ALPHA_3X2, Pictures.gradient(3, 2, true));
    }

    @Test
    void aSideMayBeAsLongAsTheLimit() {
        assertThat(rgba(texture(WebpFiles.flat(16384, 1)))).hasSize(4 * 16384).endsWith(10, 20, 30, 255);
        assertThat(rgba(texture(WebpFiles.flat(1, 16384)))).hasSize(4 * 16384).endsWith(10, 20, 30, 255);
    }

    @Test
    void itMayStayOnDisk() {
        for (byte[] file : WebpFiles.ALL) {
            int[] expected = rgba(texture(file));
            assertThat(rgba(Textures.onDisk(write("picture", file), ColorSpace.SRGB)))
                    .isEqualTo(expected);
        }
    }

    @Test
    void sizesThatAreTooLargeOrDisagreeAreRefusedBeforeDecoding() {
        assertRefused(withInt(WebpFiles.LOSSY_ALPHA, 24, 99999), "100000x", "limit of 16384");
        // The frame's own width and height, inside a canvas of 19x13.
        assertRefused(withInt(WebpFiles.LOSSY_ALPHA, 76, 0x3fff3fff), "another size");
    }

    @Test
    void animationAndDamageAreRefusedByName() {
        assertRefused(withInt(WebpFiles.LOSSY_ALPHA, 20, 0x12), "animated");
        assertRefused(Arrays.copyOf(WebpFiles.LOSSY, 60), "cut short");
        assertRefused(withInt(WebpFiles.LOSSLESS, 16, 9), "cannot be decoded");
    }

    @Test
    void theExtensionsImageIsPreferredToItsFallback() {
        Document document = Document.textured(Pictures.dot()).set("extensionsRequired", "['EXT_texture_webp']");
        document.set("images.1.bufferView", document.view(WebpFiles.LOSSLESS))
                .set("textures.0.extensions.EXT_texture_webp.source", 1);
        Texture texture = read(document)
                .parts()
                .get(0)
                .material()
                .map(Material.Slot.BASE_COLOR)
                .texture();
        assertThat(rgba(texture)).isEqualTo(Pictures.gradient(19, 13, true));
    }

    private void assertClose(byte[] file, int[] expected) {
        int[] actual = rgba(texture(file));
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).as("byte %d", i).isCloseTo(expected[i], within(i % 4 == 3 ? 0 : 8));
        }
    }
}

package dev.frontrow.assets;

import static dev.frontrow.assets.Pictures.chunk;
import static dev.frontrow.assets.Pictures.data;
import static dev.frontrow.assets.Pictures.header;
import static dev.frontrow.assets.Pictures.png;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.stb.STBImage;

class PngAndJpegTest extends AssetFolder {
    @Test
    void everyPngColourTypeBecomesRgba() {
        assertThat(decoded(header(2, 1, 1, 0), data(0, 0x40))).containsExactly(0, 0, 0, 255, 255, 255, 255, 255);
        assertThat(decoded(header(1, 1, 16, 0), data(0, 7, 9))).containsExactly(7, 7, 7, 255);
        assertThat(decoded(header(1, 1, 8, 4), data(0, 7, 9))).containsExactly(7, 7, 7, 9);
        assertThat(decoded(header(1, 1, 16, 2), data(0, 1, 0, 2, 0, 3, 0))).containsExactly(1, 2, 3, 255);
        assertThat(decoded(header(1, 1, 8, 6), data(0, 1, 2, 3, 4))).containsExactly(1, 2, 3, 4);
    }

    @Test
    void transparencyAppliesToPalettesAndColourKeys() {
        assertThat(decoded(header(2, 1, 4, 3), chunk("PLTE", 1, 2, 3, 4, 5, 6), chunk("tRNS", 77), data(0, 0x10)))
                .containsExactly(4, 5, 6, 255, 1, 2, 3, 77);
        assertThat(decoded(header(1, 1, 8, 2), chunk("tRNS", 0, 1, 0, 2, 0, 3), data(0, 1, 2, 3)))
                .containsExactly(1, 2, 3, 0);
    }

    @Test
    void whatBrowsersForgiveIsForgiven() {
        assertThat(decoded(header(1, 1, 8, 3), chunk("PLTE", 1, 2, 3), data(0, 200)))
                .containsExactly(0, 0, 0, 255);
        assertThat(decoded(header(1, 1, 8, 4), chunk("tRNS", 0, 7), data(0, 7, 9, 0, 0)))
                .containsExactly(7, 7, 7, 9);
    }

    @Test
    void imageDataMaySpanChunks() {
        byte[] stream = Pictures.deflate(bytes(0, 5));
        byte[] first = chunk("IDAT", Arrays.copyOf(stream, 3));
        byte[] last = chunk("IDAT", Arrays.copyOfRange(stream, 3, stream.length));
        assertThat(decoded(header(1, 1, 8, 0), chunk("IDAT"), first, chunk("IDAT"), last))
                .containsExactly(5, 5, 5, 255);
    }

    @Test
    void aChunkMayEndAtAnyByteOfTheImageData() {
        byte[] stream = Pictures.deflate(bytes(0, 5));
        var chunks = new byte[stream.length + 1][];
        Arrays.setAll(chunks, i -> i == 0 ? header(1, 1, 8, 0) : chunk("IDAT", stream[i - 1] & 0xff));
        assertThat(decoded(chunks)).containsExactly(5, 5, 5, 255);
    }

    @Test
    void damageToTheWrapperOfTheImageDataIsRefused() {
        byte[] stream = Pictures.deflate(bytes(0, 5));
        for (int at : new int[] {0, 1, stream.length - 4, stream.length - 1}) {
            byte[] damaged = stream.clone();
            damaged[at] ^= 1;
            assertRefused(png(header(1, 1, 8, 0), chunk("IDAT", damaged)), at < 2 ? "zlib header" : "Adler-32");
        }
        byte[] withDictionary = stream.clone();
        withDictionary[1] = 0x20;
        assertRefused(png(header(1, 1, 8, 0), chunk("IDAT", withDictionary)), "zlib header");
        for (int length = 1; length < stream.length; length++) {
            assertRefused(png(header(1, 1, 8, 0), chunk("IDAT", Arrays.copyOf(stream, length))), "ends early");
        }
    }

    @Test
    void anInterlacedPngOfAnySmallSizeIsExact() {
        for (int width = 1; width <= 9; width++) {
            for (int height = 1; height <= 9; height++) {
                assertThat(rgba(texture(Pictures.encode("png", width, height, true))))
                        .isEqualTo(Pictures.gradient(width, height, false));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aJpegIsCloseToItsSource(boolean progressive) {
        int[] expected = Pictures.gradient(37, 21, false);
        int[] actual = rgba(texture(Pictures.encode("jpeg", 37, 21, progressive)));
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).isCloseTo(expected[i], within(10));
        }
    }

    @Test
    void aBrokenPngIsRefusedWithItsFault() {
        byte[] flipped = Pictures.dot();
        flipped[43] ^= 1;
        assertRefused(flipped, "IDAT", "checksum");
        assertRefused(Arrays.copyOf(Pictures.dot(), 50), "cut short");
        assertRefused(png(header(1, 2, 8, 0), data(0, 1)), "ends early");
        assertRefused(png(header(1, 2, 8, 0), data(0, 1, 5, 1)), "filter type 5");
        assertRefused(png(header(1, 1, 8, 0), chunk("IDAT", 1, 2, 3)), "corrupt");
        assertRefused(png(header(1, 1, 8, 0), data(new int[2 << 20])), "more image data");
        assertRefused(png(header(1, 1, 8, 3), data(0, 0)), "no palette");
        assertRefused(png(header(1, 1, 8, 0)), "no image data");
        assertRefused(png(header(1, 1, 4, 2), data(0, 0)), "colour type 2 with 4 bits");
        assertRefused(png(header(1, 1, 8, 0), chunk("ABCD"), data(0, 0)), "ABCD");
    }

    @Test
    void anOversizedImageIsRefusedFromItsHeader() {
        assertRefused(png(header(60000, 60000, 8, 6)), "60000x60000", "16384");
        assertRefused(png(header(16384, 16384, 16, 6)), "16-bit");
        assertRefused(jpegWith(5, 0xff), "limit of 16384");
    }

    @Test
    void aBrokenOrUnusualJpegIsRefusedWithItsFault() {
        byte[] jpeg = Pictures.encode("jpeg", 16, 16, false);
        assertRefused(Arrays.copyOf(jpeg, jpeg.length - 10), "cut short");
        assertRefused(jpegWith(1, 0xc9), "arithmetic");
        assertRefused(jpegWith(4, 12), "12-bit");
        assertRefused(jpegWith(12, 3), "quantization table");
        assertRefused(bytes(0xff, 0xd8, 0xff, 0xd9), "lacks image data");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertRefused(new byte[0], "empty");
        assertRefused("....ftypavif".getBytes(StandardCharsets.US_ASCII), "AVIF");
        assertRefused("<html>".getBytes(StandardCharsets.US_ASCII), "not a PNG, JPEG, WebP or KTX2");
    }

    @Test
    void aTextureHasTheFilesNameAndTheCallersColourSpace() {
        Texture texture = Textures.read(write("bumps.png", Pictures.dot()), ColorSpace.LINEAR);
        assertThat(texture.name()).isEqualTo("bumps.png");
        assertThat(texture.colorSpace()).isEqualTo(ColorSpace.LINEAR);
    }

    @Test
    void aWrongLayoutOrBufferThrowsAndWritesNothing() {
        var source = texture(Pictures.dot()).source();
        var right = new TextureLayout(TextureFormat.RGBA8, 1, 1, 1);
        var larger = new TextureLayout(TextureFormat.RGBA8, 2, 2, 1);
        assertThatIllegalArgumentException().isThrownBy(() -> source.decode(larger, ByteBuffer.allocateDirect(16)));
        assertThatIllegalArgumentException().isThrownBy(() -> source.decode(right, ByteBuffer.allocateDirect(3)));
        assertThatIllegalArgumentException().isThrownBy(() -> source.decode(right, ByteBuffer.allocate(4)));
    }

    @Test
    void aGameThatFlipsItsOwnStbImagesDoesNotFlipOurs() {
        Texture texture = texture(png(header(1, 2, 8, 0), data(0, 1, 0, 2)));
        STBImage.stbi_set_flip_vertically_on_load(true);
        try {
            assertThat(CompletableFuture.supplyAsync(() -> rgba(texture), task -> new Thread(task).start())
                            .join())
                    .startsWith(1);
        } finally {
            STBImage.stbi_set_flip_vertically_on_load(false);
        }
    }

    @Test
    void aWrittenPngReadsBackInAnotherDecoder() throws IOException {
        int[] rgba = Pictures.gradient(5, 3, true);
        Path file = folder.resolve("shot.png");
        Png.write(file, 5, 3, bytes(rgba));
        BufferedImage image = ImageIO.read(file.toFile());
        assertThat(image.getRaster().getPixels(0, 0, 5, 3, (int[]) null)).isEqualTo(rgba);
    }

    @Test
    void aPngThatCannotBeWrittenNamesItsPath() {
        assertRefused(() -> Png.write(folder.resolve("absent/shot.png"), 1, 1, new byte[4]), "shot.png", "no such");
        assertThatIllegalArgumentException().isThrownBy(() -> Png.write(folder.resolve("a.png"), 2, 1, new byte[4]));
    }

    private int[] decoded(byte[]... chunks) {
        return rgba(texture(png(chunks)));
    }

    /** A JPEG with one byte changed, counted from the start of its frame header. */
    private static byte[] jpegWith(int offset, int value) {
        byte[] jpeg = Pictures.encode("jpeg", 16, 16, false);
        jpeg[new String(jpeg, StandardCharsets.ISO_8859_1).indexOf("\u00ff\u00c0") + offset] = (byte) value;
        return jpeg;
    }
}

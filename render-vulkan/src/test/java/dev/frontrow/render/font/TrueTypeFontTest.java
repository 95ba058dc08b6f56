package dev.frontrow.render.font;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.BadInputException;
import dev.frontrow.render.OverlayFont;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrueTypeFontTest {
    final FontFiles file = new FontFiles();

    private TrueTypeFont font() {
        return new TrueTypeFont("tiny", file.bytes());
    }

    private static double area(GlyphImage image) {
        return IntStream.range(0, image.coverage.length)
                .mapToDouble(i -> image.coverage[i])
                .sum();
    }

    /** A parabola fills two thirds of the triangle of its points. */
    @ParameterizedTest
    @CsvSource({"A,0.48", "B,0.53333", "C,0.24"})
    void aGlyphCoversItsExactAreaAtAnySizeAndShift(char letter, double squareEms) {
        for (int size : new int[] {13, 37, 200}) {
            GlyphImage image = font().render(font().glyphOf(letter), size, 0.25f);

            assertThat(area(image) / size / size).isCloseTo(squareEms, within(0.006));
        }
    }

    @Test
    void componentsAreScaledAndMovedAndYIsUp() {
        GlyphImage image = font().render(3, 10, 0);

        assertThat(new int[] {image.left, image.top, image.width, image.height}).containsExactly(0, -8, 8, 8);
        assertThat(new float[] {image.coverage[0], image.coverage[7], image.coverage[56], image.coverage[63]})
                .containsExactly(new float[] {0, 1, 1, 0}, within(0.001f));
    }

    @Test
    void bothFormatsOfMapFindTheirGlyphs() {
        assertThat("@AC\uD83D\uDE00".codePoints().map(font()::glyphOf)).containsExactly(Typeface.MISSING, 1, 3, 1);

        file.put("cmap", "0 1  3 1 0 12  4 44 0 6 0 0 0  66 98 -1  0  65 97 -1  -64 0 1  0 4 0  3 0");

        assertThat("ABCab".codePoints().map(font()::glyphOf))
                .containsExactly(1, 2, Typeface.MISSING, 3, Typeface.MISSING);
    }

    @Test
    void kerningComesFromGposOrElseFromTheOlderTable() {
        assertThat(new float[] {font().kerning(1, 2), font().kerning(2, 1), font().kerning(1, 1), font().kerning(2, 2)})
                .containsExactly(new float[] {-0.2f, -0.3f, 0, 0}, within(1e-6f));

        file.tables.remove("GPOS");

        assertThat(font().kerning(1, 2)).isCloseTo(-0.1f, within(1e-6f));
    }

    @Test
    void aFaultIsNamed() {
        assertThatThrownBy(() -> OverlayFont.read(Path.of("absent.ttf")))
                .hasMessage("The font absent.ttf does not exist");
        assertThatThrownBy(() -> OverlayFont.of("x", new byte[0])).hasMessageContaining("is not a font file");
        assertThatThrownBy(() -> OverlayFont.of("x", "OTTO and the rest".getBytes(StandardCharsets.US_ASCII)))
                .hasMessageContaining("CFF");
        assertThatThrownBy(() -> OverlayFont.of("x", Arrays.copyOf(file.bytes(), 200)))
                .hasMessage("The font x is damaged: its table head lies outside the file or its table");
        file.tables.get("glyf")[51] = 3;
        assertThatThrownBy(this::font).hasMessageContaining("glyph 3 is composed of itself");
        file.tables.remove("glyf");
        assertThatThrownBy(this::font)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lacks the table glyf");
    }

    @Test
    @Timeout(60)
    void aMutatedFileIsRefusedOrDrawsWithoutFail() {
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = file.bytes();
            random.ints(1 + random.nextInt(4), 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
            TrueTypeFont font;
            try {
                font = new TrueTypeFont("mutant", bytes);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("The font mutant ");
                refused++;
                continue;
            }
            "ABC"
                    .chars()
                    .map(font::glyphOf)
                    .filter(glyph -> glyph != Typeface.MISSING)
                    .forEach(glyph -> {
                        assertThat(font.advance(glyph, 12) + font.kerning(glyph, 1 + glyph % 2))
                                .isFinite();
                        assertThat(area(font.render(glyph, 12, 0.5f))).isFinite();
                    });
        }
        assertThat(refused).isBetween(200, 1800);
    }

    @Test
    void theBuiltInFontHasADifferentGlyphForEachCharacterOfAscii() {
        StrokeFont font = StrokeFont.INSTANCE;

        assertThat("中 Åéñçžő".chars().map(font::glyphOf)).doesNotHaveDuplicates();
        assertThat(IntStream.rangeClosed('!', '~')
                        .mapToObj(c -> Arrays.toString(font.render(font.glyphOf(c), 20, 0).coverage)))
                .doesNotHaveDuplicates();
        assertThat(IntStream.range(0xA1, 0x2200).map(font::glyphOf).distinct())
                .allMatch(glyph -> area(font.render(glyph, 9, 0)) > 0.5);
    }
}

package dev.frontrow.render;

import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.linear;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlphaTest {
    @Test
    void distantLeavesKeepTheirCoverage() {
        var random = new Random(1);
        byte[] rgba = new byte[256 * 256 * 4];
        for (int i = 0; i < rgba.length; i++) {
            rgba[i] = (byte) (i % 4 < 3 || random.nextFloat() < 0.3f ? 255 : 0);
        }
        try (var stage = new Stage()) {
            stage.add(
                    square().build(),
                    unlit(Texture.ofPixels("leaves", ColorSpace.SRGB, 256, 256, rgba))
                            .alphaMode(Material.AlphaMode.MASK));
            Picture picture = stage.shoot();
            assertThat(IntStream.range(0, 1024)
                            .filter(i -> picture.rgb(i % 32, i / 32) != 0)
                            .count())
                    .isBetween(230L, 400L);
        }
    }

    @Test
    void underMsaaAMasksEdgeCoversPartOfAPixel() {
        // Alpha crosses one half in the middle of column 16.
        float edge = 1 / 64f;
        Mesh mesh = square().attribute(
                        Mesh.Attribute.COLOR, 1, 1, 1, -edge, 1, 1, 1, 1 - edge, 1, 1, 1, 1 - edge, 1, 1, 1, -edge)
                .build();
        try (var stage = new Stage("native", builder -> builder.samples(4))) {
            stage.add(mesh, unlit().alphaMode(Material.AlphaMode.MASK));
            Picture picture = stage.shoot();
            assertColor(picture.rgb(15, 5), 0);
            assertThat(linear(red(picture.rgb(16, 5)))).isBetween(0.2, 0.8);
            assertColor(picture.rgb(17, 5), WHITE);
        }
    }

    @Test
    void theSolidTexelsOfABlendedMeshHideWhatIsBehindThemInIt() {
        Mesh cards = Mesh.builder("cards")
                .attribute(Mesh.Attribute.POSITION, -9, -1, 0, 9, -1, 0, 0, 9, 0, -9, -1, -1, 9, -1, -1, 0, 9, -1)
                .attribute(Mesh.Attribute.COLOR, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1)
                .build();
        try (var stage = new Stage()) {
            stage.add(cards, unlit().alphaMode(Material.AlphaMode.BLEND));
            assertColor(stage.middle(), RED);
        }
    }

    @Test
    void vertexColoursDoNotOvershootAtAnEdgeUnderMsaa() {
        // A quarter of a pixel wide, beside the middle of column 16, and brightest on the side towards it.
        float left = 0.75f / 16;
        float right = 1f / 16;
        Mesh sliver = square().attribute(Mesh.Attribute.POSITION, left, -2, 0, right, -2, 0, right, 2, 0, left, 2, 0)
                .attribute(Mesh.Attribute.COLOR, 0.5f, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.5f, 0, 0, 1)
                .build();
        try (var stage = new Stage("native", builder -> builder.samples(4))) {
            stage.add(sliver, unlit());
            assertThat(linear(red(stage.shoot().rgb(16, 5)))).isBetween(0.01, 0.5 / 4);
        }
    }
}

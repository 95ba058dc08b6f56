package dev.frontrow.render;

import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.painted;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Lens;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilteringTest {
    @ParameterizedTest
    @CsvSource({"1,false", "4,true", "8,true"})
    void multisamplingSoftensEdges(int samples, boolean soft) {
        try (var stage = new Stage("native", builder -> builder.samples(samples))) {
            stage.add(square().build(), unlit(), new Matrix4f().rotateZ(0.3f).scale(0.6f));

            Picture picture = stage.shoot();

            assertThat(picture.rgb(16, 16)).isEqualTo(WHITE);
            assertThat(IntStream.range(0, 32 * 32).anyMatch(i -> picture.rgb(i % 32, i / 32) % WHITE != 0))
                    .isEqualTo(soft);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,false", "16,true"})
    void anisotropyKeepsStripesOnASurfaceSeenEdgeOn(int anisotropy, boolean striped) {
        try (var stage = new Stage("native", builder -> builder.anisotropy(anisotropy))) {
            stage.camera.setLens(new Lens.Orthographic(1, 0, 10));
            stage.scene.add(
                    poster(painted("stripes", ColorSpace.SRGB, 64, 64, (x, y) -> x / 8 % 2 * WHITE)),
                    new Matrix4f().scale(1, 0.1f, 1));

            Picture picture = stage.shoot();

            assertThat(red(picture.rgb(14, 16)) - red(picture.rgb(18, 16)) > 100)
                    .isEqualTo(striped);
        }
    }
}

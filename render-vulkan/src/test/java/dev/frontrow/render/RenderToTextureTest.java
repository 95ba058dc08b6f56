package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.red;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Texture;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenderToTextureTest {
    private final Texture screen = Texture.blank("screen", 64, 16);
    private final Camera feed = Stage.frontCamera().lookAt(new Vector3f(500, 0, 1), new Vector3f(500, 0, 0));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aScreenShowsItsCamerasViewInTheSameFrame(boolean hdr) {
        try (var stage = new Stage("native", builder -> builder.samples(4))) {
            stage.renderer.setEnvironment(Stage.BLACK.withBloom(hdr ? 0.2f : 0));
            stage.renderer.setEnvironment(feed, Stage.BLACK.withBackground(new Vector3f(0, 0, 1)));
            stage.renderer.addRecorder(new FrameRecorder() {});
            stage.scene.add(poster(screen));
            Instance actor = stage.scene.add(poster(plain("actor", 4, RED)), at(499, 1, 0));
            stage.renderer.renderToTexture(screen, feed);
            Picture picture = stage.shoot();
            assertThat(List.of(picture.rgb(12, 8), picture.rgb(4, 8), picture.rgb(12, 24)))
                    .containsExactly(RED, BLUE, BLUE);

            actor.setTransform(at(499, -1, 0));
            assertColor(stage.shoot().rgb(12, 24), RED);
            stage.renderer.renderToTexture(screen, null);
            actor.remove();
            assertColor(stage.shoot().rgb(12, 24), RED);
        }
    }

    @Test
    void itsCameraCountsForDemandOnlyWhileTheTextureIsSeen() {
        try (var stage = new Stage()) {
            Texture far = plain("far", 4, RED);
            Instance monitor = stage.scene.add(poster(screen), at(0, 0, 5));
            stage.scene.add(poster(far), at(500, 0, 0));
            stage.renderer.renderToTexture(screen, feed);
            stage.frames(3);
            assertThat(stage.renderer.statistics().parts()).isZero();
            float unseen = stage.renderer.whereabouts(far).orElseThrow().demand();
            monitor.setTransform(at(0, 0, 0));
            stage.frames(1);
            assertThat(stage.renderer.whereabouts(far).orElseThrow().demand())
                    .isGreaterThan(0.8f)
                    .isGreaterThan(unseen);
        }
    }

    @Test
    void aCameraMaySeeItsOwnScreen() {
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Stage.BLACK.withBackground(new Vector3f(0, 1, 0)));
            stage.scene.add(poster(screen), new Matrix4f().scale(0.5f));
            stage.renderer.renderToTexture(screen, stage.camera);
            Picture picture = stage.shoot();
            assertThat(List.of(picture.rgb(10, 16), red(picture.rgb(16, 16)))).containsExactly(GREEN, 0);
        }
    }
}

package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.View;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wall fills the view, and a poster stands behind it. Out of reach, more posters put the budget under pressure. */
class OcclusionTest {
    private static final float SEEN = 23 / 32f;

    private final Texture wall = plain("wall", 512, RED);
    private final Texture poster = plain("poster", 512, GREEN);
    private final Mesh posterMesh = square().attribute(Mesh.Attribute.POSITION, padded())
            .attribute(Mesh.Attribute.UV0, new float[2 * 100_000])
            .build();

    /** Enough vertices for a block of its own. */
    private static float[] padded() {
        return Arrays.copyOf(new float[] {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0}, 3 * 100_000);
    }

    private static Stage underPressure(String options) {
        Stage stage = Stage.with("nvidia-windows" + options, "textures.streaming=off", "memory.budget=8M");
        for (int i = 1; i <= 6; i++) {
            stage.scene.add(poster(plain("far " + i, 512, BLUE)), at(i * 500, 0, 0));
        }
        return stage;
    }

    private Instance build(Stage stage, Material.Builder wallMaterial) {
        stage.add(posterMesh, unlit(poster), at(0, 0, -1));
        return stage.add(square().build(), wallMaterial, new Matrix4f().scale(2));
    }

    private static float demand(Stage stage, Asset asset) {
        return stage.renderer.whereabouts(asset).orElseThrow().demand();
    }

    /** Until the occlusion pipeline has compiled, and its answers have had time to count. */
    private static void settle(Stage stage, int pipelines) {
        stage.framesUntil(() -> stage.driver.counts().pipelineCalls() >= pipelines);
        stage.frames(40);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsHiddenRanksBelowWhatIsSeenButIsStillDrawn(boolean orthographic) {
        try (var stage = underPressure("")) {
            stage.camera.setLens(orthographic ? new Lens.Orthographic(1, 0, 20) : stage.camera.lens());
            Instance door = build(stage, unlit(wall));

            stage.framesUntil(() -> stage.renderer.whereabouts(poster).isPresent() && demand(stage, poster) < SEEN);

            assertThat(demand(stage, posterMesh)).isBetween(0.5f, 22 / 32f);
            assertThat(demand(stage, wall)).isEqualTo(30 / 32f);
            door.setVisible(false);
            assertThat(stage.middle()).as("in the very next frame").isEqualTo(GREEN);
            stage.frames(3);
            assertThat(demand(stage, poster)).isGreaterThanOrEqualTo(SEEN);
        }
    }

    @Test
    void glassHidesNothing() {
        try (var stage = underPressure("")) {
            build(stage, unlit(wall).alphaMode(Material.AlphaMode.BLEND));

            settle(stage, 3);

            assertThat(List.of(poster, wall)).allMatch(texture -> demand(stage, texture) >= SEEN);
        }
    }

    @Test
    void whatOneViewHidesAndAnotherShowsIsSeen() {
        try (var stage = underPressure("")) {
            build(stage, unlit(wall));
            stage.framesUntil(() -> stage.renderer.whereabouts(poster).isPresent() && demand(stage, poster) < SEEN);
            Camera inside = Stage.frontCamera().lookAt(new Vector3f(0, 0, -0.3f), new Vector3f(0, 0, -1));

            for (int i = 0; i < 20; i++) {
                stage.renderer.render(List.of(new View(stage.camera, 0, 0, 0.5f, 1), new View(inside, 0.5f, 0, 1, 1)));
            }

            assertThat(demand(stage, poster)).isGreaterThanOrEqualTo(SEEN);
        }
    }

    @Test
    void withoutFeedbackTheFrustumDecides() {
        try (var stage = underPressure(",hide-feature=fragmentStoresAndAtomics")) {
            build(stage, unlit(wall));

            settle(stage, 1);

            assertThat(demand(stage, poster)).isGreaterThanOrEqualTo(SEEN);
            assertThat(stage.driver.counts().pipelineCalls()).isOne();
        }
    }

    @Test
    void aSceneThatFitsPaysNothing() {
        try (var stage = new Stage("nvidia-windows")) {
            build(stage, unlit(wall));

            settle(stage, 1);

            assertThat(stage.driver.counts().pipelineCalls()).isOne();
            assertThat(stage.driver.allocationNamed("occlusion flags")).isEmpty();
        }
    }

    @Test
    void aShortBudgetGoesToTheLevelsOfWhatShows() {
        var front = new LevelledSource("front", 1024);
        var behind = new LevelledSource("behind", 1024);
        try (var stage = Stage.with("nvidia-windows", "memory.budget=10M")) {
            stage.camera.setLens(new Lens.Orthographic(1 / 32f, 0, 20));
            // The hidden one is larger, so that by the frustum alone it would be first in line.
            stage.scene.add(poster(behind.texture), at(0, 0, -1).scale(1.5f));
            stage.scene.add(poster(front.texture));

            stage.framesUntil(() -> stage.renderer.residentLevel(front.texture).orElse(9) == 0);

            assertThat(stage.renderer.residentLevel(behind.texture).orElseThrow())
                    .isPositive();
        }
    }
}

package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.colorOf;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.DeviceException;
import dev.frontrow.DeviceLostException;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scene that stays on the GPU, its shared buffers, and its pipelines. */
class GpuSceneTest {
    private static final float[] CORNERS = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0};

    /** Enough that sixteen meshes are worth a block of their own. */
    private static final int VERTICES = 4200;

    /** Sixteen tiles that fill the view, each with a mesh of its own, in three vertex layouts, some without indices. */
    private static void tiles(Stage stage) {
        for (int i = 0; i < 16; i++) {
            Mesh.Builder mesh =
                    Mesh.builder("tile").attribute(Mesh.Attribute.POSITION, Arrays.copyOf(CORNERS, 3 * VERTICES));
            if (i % 3 > 0) {
                mesh.attribute(Mesh.Attribute.UV0, new float[2 * VERTICES]).indices(0, 1, 2, 3, 4, 5);
            }
            if (i % 3 > 1) {
                mesh.attribute(Mesh.Attribute.UV1, new float[2 * VERTICES]);
            }
            stage.add(
                    mesh.build(),
                    unlit(plain("tile " + i, 2, colorOf(i))),
                    at(-0.75f + 0.5f * (i % 4), 0.75f - 0.5f * (i >> 2), 0).scale(0.25f));
        }
    }

    private static void assertTiles(Picture picture) {
        IntStream.range(0, 16).forEach(i -> assertColor(picture.rgb(i % 4 * 8 + 4, i / 4 * 8 + 4), colorOf(i)));
    }

    @ParameterizedTest
    @CsvSource({
        "native, 3",
        "'native,hide-feature=multiDrawIndirect', 16",
        "'native,hide-feature=drawIndirectFirstInstance', 16"
    })
    void theMeshesOfABlockShareADrawForEachPipelineWhereTheGpuCan(String profile, int draws) {
        try (var stage = new Stage(profile)) {
            tiles(stage);

            assertTiles(stage.shoot());
            assertThat(stage.renderer.statistics().drawCalls()).isEqualTo(draws);
        }
    }

    @Test
    void meshesAndTablesThatMoveKeepTheirPicture() {
        try (var stage = Stage.with("radv,vram=16M", "textures.streaming=off")) {
            tiles(stage);
            Mesh mesh = square().build();
            stage.add(mesh, unlit(), at(0, 0, -1));
            stage.frames(1);
            long memory = stage.renderer.whereabouts(mesh).orElseThrow().deviceMemory();
            stage.camera.lookAt(new Vector3f(500, 0, 1), new Vector3f(500, 0, 0));
            for (int i = 0; i < 16; i++) {
                stage.scene.add(poster(plain("crowd", 512, WHITE)), at(500, 0, -i));
            }
            stage.framesUntil(
                    () -> stage.renderer.whereabouts(mesh).orElseThrow().deviceMemory() != memory);

            stage.camera.lookAt(new Vector3f(0, 0, 1), new Vector3f());

            for (int i = 0; i < 20; i++) {
                assertTiles(stage.shoot());
            }
        }
    }

    @Test
    void theTablesKeepTheirContentAsTheyGrowAndAsNumbersAreReused() {
        try (var stage = new Stage()) {
            tiles(stage);
            assertTiles(stage.shoot());
            Mesh mesh = square().build();
            for (int round = 0; round < 3; round++) {
                var crowd = new ArrayList<Instance>();
                for (int i = 0; i < 500 << round; i++) {
                    crowd.add(
                            stage.add(mesh, unlit().baseColor(0, 0, 1, 1).unlit(i % 2 == 0), at(0, 0, -1 - i / 1e4f)));
                }
                assertTiles(stage.shoot());
                crowd.forEach(Instance::remove);
            }
            stage.add(mesh, unlit().baseColor(0, 1, 0, 1), at(0, 0, 0.5f));
            assertThat(stage.middle()).isEqualTo(GREEN);
        }
    }

    @Test
    void aPartThatMovedOutOfSightIsRightWhenItComesBack() {
        try (var stage = new Stage()) {
            Instance poster = stage.scene.add(poster(plain("red", 1, RED)));
            stage.frames(2);
            poster.setTransform(at(500, 0, 0).scale(-1, 1, 1));
            stage.frames(2);

            stage.camera.lookAt(new Vector3f(500, 0, 1), new Vector3f(500, 0, 0));

            assertThat(stage.middle()).isEqualTo(RED);
        }
    }

    @Test
    void aStreamedModelWaitsForItsPipelineAndFramesGoOn() {
        try (var stage = new Stage()) {
            stage.add(square().build(), unlit().baseColor(0, 0, 1, 1), at(0, 0, -1));
            stage.frames(1);
            CompletableFuture<Instance> future;
            var hold = stage.driver.holdPipelines(1, 1);
            try (hold) {
                future = stage.scene.stream(poster(plain("red", 1, RED)), at(0, 0, 0));
                stage.frames(1);
                stage.framesUntil(() -> stage.renderer.statistics().pendingAssets() == 0);

                assertThat(stage.middle()).isEqualTo(BLUE);
                assertThat(future).isNotDone();
            }
            stage.framesUntil(future::isDone);
            assertThat(stage.middle()).isEqualTo(RED);
        }
    }

    @Test
    void aCompileThatFailsIsThatModelsFailure() {
        try (var stage = new Stage()) {
            Model model = poster(plain("red", 1, RED));
            stage.driver.failPipelines(1, 2);

            var streamed = stage.scene.stream(model, at(0, 0, 0));
            stage.framesUntil(streamed::isDone);
            assertThatThrownBy(streamed::join).hasCauseInstanceOf(DeviceException.class);

            Instance added = stage.scene.add(model);
            assertThatThrownBy(() -> stage.frames(1))
                    .isInstanceOf(DeviceException.class)
                    .isNotInstanceOf(DeviceLostException.class)
                    .hasMessageContaining("compile");
            assertThat(added.isRemoved()).isTrue();

            stage.scene.add(model);
            assertThat(stage.middle()).isEqualTo(RED);
        }
    }
}

package dev.frontrow.render;

import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.colorOf;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.memory.Whereabouts;
import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.View;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From what the cameras see to what reaches the driver. */
class ResidencyTest {
    private static final String WHOLE_TEXTURES = "textures.streaming=off";
    private static final float APART = 200;

    private static Camera lookAt(Camera camera, int place) {
        return camera.lookAt(new Vector3f(place * APART, 0, 1), new Vector3f(place * APART, 0, 0));
    }

    /** Each is large enough to have a block of its own. */
    private static List<Texture> gallery(Stage stage, int count) {
        var textures = new ArrayList<Texture>();
        for (int i = 0; i < count; i++) {
            textures.add(plain("poster " + i, 512, colorOf(i)));
            stage.scene.add(poster(textures.get(i)), at(i * APART, 0, 0));
        }
        return textures;
    }

    private static float atDriver(Stage stage, Asset asset) {
        long memory = stage.renderer.whereabouts(asset).orElseThrow().deviceMemory();
        return stage.driver.allocation(memory).orElseThrow().priority();
    }

    @ParameterizedTest
    @ValueSource(strings = {"texture", "buffer"})
    void aPriorityRisesAsSoonAsItIsSeenAndSinksOnceItIsLeft(String kind) {
        try (var stage = new Stage("nvidia-windows")) {
            gallery(stage, 1);
            float[] positions = new float[120_000 * 3];
            System.arraycopy(new float[] {-3, -1, 0, 3, -1, 0, 0, 3, 0}, 0, positions, 0, 9);
            Mesh mesh = Mesh.builder("statue")
                    .attribute(Mesh.Attribute.POSITION, positions)
                    .indices(0, 1, 2)
                    .build();
            Texture texture = plain("marble", 512, GREEN);
            stage.scene.add(Model.of(mesh, unlit(texture).build()), at(APART, 0, 0));
            Asset asset = kind.equals("texture") ? texture : mesh;

            stage.frames(2);
            assertThat(atDriver(stage, asset)).as("out of reach").isEqualTo(1 / 32f);

            lookAt(stage.camera, 1);
            stage.frames(1);
            assertThat(atDriver(stage, asset)).as("filling the view").isEqualTo(30 / 32f);

            stage.camera.lookAt(new Vector3f(APART, 0, 5), new Vector3f(APART, 0, 9));
            stage.frames(3);
            assertThat(atDriver(stage, asset)).as("just behind").isBetween(0.5f, 22 / 32f);

            lookAt(stage.camera, 0);
            stage.frames(400);
            assertThat(atDriver(stage, asset)).as("long gone").isLessThanOrEqualTo(4 / 32f);
            List<Float> calls = stage.driver.priorities(
                    stage.renderer.whereabouts(asset).orElseThrow().deviceMemory());
            for (int i = 1; i < calls.size(); i++) {
                assertThat(calls.get(i)).as("call %d of %s", i, calls).isNotEqualTo(calls.get(i - 1));
            }
            assertThat(stage.driver.allocationNamed("picture").orElseThrow().priority())
                    .isEqualTo(1);
        }
    }

    @Test
    void camerasCombineAndAGameCanPinBiasAndAnnounce() {
        try (var stage = new Stage("nvidia-windows")) {
            List<Texture> posters = gallery(stage, 6);
            stage.renderer.setPinned(posters.get(2), true);
            stage.renderer.setBias(posters.get(3), -0.25f);
            stage.scene.announce(new Vector3f(4 * APART, 0, 1));
            var views = List.of(
                    new View(stage.camera, 0, 0, 0.5f, 1),
                    new View(lookAt(Stage.frontCamera(), 1), 0.5f, 0, 1, 0.5f),
                    new View(lookAt(Stage.frontCamera(), 3), 0.5f, 0.5f, 1, 1));

            stage.renderer.render(views);

            assertThat(posters)
                    .map(poster -> Math.round(atDriver(stage, poster) * 32))
                    .containsExactly(30, 30, 32, 22, 22, 1);
            stage.renderer.setPinned(posters.get(2), false);
            stage.frames(400);
            assertThat(atDriver(stage, posters.get(2))).isLessThan(0.2f);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"radv,vram=8M", "nvk,vram=8M,budget-extension=no,transfer-family=yes"})
    void withoutPagingWhatIsSeenIsCopiedInAndKeepsItsPixelsAndItsName(String profile) {
        try (var stage = Stage.with(profile, WHOLE_TEXTURES)) {
            List<Texture> posters = gallery(stage, 12);
            stage.frames(1);
            long waits = stage.driver.counts().idleWaits();

            for (int place = 0; place < 24; place++) {
                lookAt(stage.camera, place % 12);
                for (int frame = 0; frame < 12; frame++) {
                    assertColor(stage.middle(), colorOf(place % 12));
                }
                assertThat(stage.driver
                                .allocationNamed(posters.get(place % 12).name())
                                .orElseThrow()
                                .deviceLocal())
                        .isTrue();
                assertThat(stage.renderer
                                .whereabouts(posters.get(place % 12))
                                .orElseThrow()
                                .demand())
                        .isEqualTo(30 / 32f);
            }

            assertThat(stage.renderer.allocator().mode()).isEqualTo(MemoryMode.MANAGED);
            assertThat(stage.renderer.allocator().statistics().movedBytes()).isGreaterThan(24L << 20);
            assertThat(stage.driver.counts().idleWaits()).isEqualTo(waits);
        }
    }

    @Test
    void aPictureThatFoundVideoMemoryFullGetsInOnceThereIsRoom() {
        try (var stage = Stage.with("radv,vram=24M", WHOLE_TEXTURES)) {
            gallery(stage, 24);
            stage.frames(1);

            stage.renderer.resize(1024, 1024);
            stage.frames(1);
            assertThat(stage.driver.allocationNamed("depth").orElseThrow().deviceLocal())
                    .isFalse();
            stage.frames(100);

            assertThat(List.of("picture", "depth"))
                    .allMatch(name ->
                            stage.driver.allocationNamed(name).orElseThrow().deviceLocal());
            assertColor(stage.middle(), colorOf(0));
        }
    }

    @Test
    void whileMinimisedItStillStreamsAndKeepsToABudgetThatFalls() {
        try (var stage = Stage.with("radv,vram=64M", WHOLE_TEXTURES)) {
            List<Texture> posters = gallery(stage, 12);
            stage.frames(1);
            stage.renderer.resize(0, 0);

            stage.driver.setBudget(6 << 20);
            var late = stage.scene.stream(poster(plain("late", 4, RED)), at(0, 0, 0.5f));
            stage.frames(120);
            stage.framesUntil(late::isDone);

            assertThat(stage.renderer.allocator().statistics().video().total()).isLessThanOrEqualTo(6 << 20);
            assertThat(posters)
                    .map(poster -> stage.renderer.whereabouts(poster).orElseThrow())
                    .filteredOn(Whereabouts::inVideoHeap)
                    .hasSizeLessThan(5);
            stage.renderer.resize(8, 8);
            assertThat(stage.middle()).isEqualTo(RED);
        }
    }
}

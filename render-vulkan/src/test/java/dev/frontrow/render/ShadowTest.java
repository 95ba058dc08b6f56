package dev.frontrow.render;

import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.View;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The floor is the plane Z = 0, which the camera looks down on. The sun shines from +X at 45 degrees. */
class ShadowTest {
    private static final Environment SUNNY = Stage.DARK
            .withSun(new Vector3f(3), new Vector3f(-1, 0, -1))
            .withShadows(5)
            .withShadowResolution(256);

    /** Puts a square where its shadow covers the left half of the picture, and it is itself far out of view. */
    private static final Matrix4fc OVER_THE_LEFT = at(29, 0, 30).scale(1, 2, 1);

    @Test
    void whatIsOutOfViewCastsUnlessItOptsOutAndRanksBelowWhatIsSeen() {
        try (Stage stage = floor(SUNNY)) {
            Texture unseen = plain("unseen", 4, RED);
            Mesh mesh = square().build();
            Instance caster = stage.add(mesh, unlit(unseen), new Matrix4f(OVER_THE_LEFT));
            assertShadedUpTo(stage.shoot(), 16);
            stage.frames(100);
            assertThat(stage.renderer.whereabouts(mesh).orElseThrow().demand())
                    .isGreaterThan(
                            stage.renderer.whereabouts(unseen).orElseThrow().demand());
            caster.setCastsShadow(false);
            assertShadedUpTo(stage.shoot(), 0);
        }
    }

    @Test
    void aSkinnedMeshAndAMaskCastTheirOwnShapes() {
        try (Stage stage = floor(SUNNY)) {
            Instance curtain = stage.scene.add(Props.curtain(unlit().build()), OVER_THE_LEFT);
            curtain.animator().play("Pull").seek(0.5f);
            assertShadedUpTo(stage.shoot(), 8);
            curtain.remove();

            byte[] rgba = new byte[64 * 4];
            Arrays.fill(rgba, 0, 56 * 4, (byte) 255);
            Texture mask = Texture.ofPixels("mask", ColorSpace.SRGB, 64, 1, rgba);
            stage.add(square().build(), unlit(mask).alphaMode(Material.AlphaMode.MASK), new Matrix4f(OVER_THE_LEFT));
            assertShadedUpTo(stage.shoot(), 12);
        }
    }

    @Test
    void noSlantOfTheSunGivesAcneOrAGapAtTheFootOfAWall() {
        try (Stage stage = floor(SUNNY)) {
            stage.add(
                    square().build(),
                    unlit(),
                    at(0, 0, 0).rotateY((float) Math.PI / 2).scale(40, 9, 1));
            for (float rise : new float[] {0.15f, 0.5f, 1, 3}) {
                Environment sunny = SUNNY.withSun(new Vector3f(3), new Vector3f(-1, 0.3f, -rise));
                stage.renderer.setEnvironment(sunny.withShadows(0));
                Picture plain = stage.shoot();
                stage.renderer.setEnvironment(sunny);
                Picture shaded = stage.shoot();
                for (int i = 0; i < 1024; i++) {
                    assertColor(shaded.rgb(i % 32, i / 32), i % 32 < 16 ? 0 : plain.rgb(i % 32, i / 32));
                }
            }
        }
    }

    @Test
    void aShadowsEdgeStaysPutAsTheCameraMoves() {
        try (Stage stage = floor(SUNNY.withShadows(40))) {
            stage.camera.setLens(new Lens.Orthographic(1, 0.1f, 40));
            stage.add(square().build(), unlit(), at(3, 0, 3).rotateZ(0.4f).scale(0.5f));
            Picture before = stage.shoot();
            stage.camera.lookAt(new Vector3f(3 / 16f, 0, 1.013f), new Vector3f(3 / 16f, 0, 0));
            Picture after = stage.shoot();
            assertColor(after.rgb(13, 16), 0);
            for (int i = 0; i < 29 * 32; i++) {
                assertColor(after.rgb(i % 29, i / 29), before.rgb(i % 29 + 3, i / 29));
            }
        }
    }

    @Test
    void withNoSunTheFirstDirectionalLightCastsAndEachViewHasItsOwnCascades() {
        try (Stage stage = floor(Stage.DARK.withShadows(5).withShadowResolution(256))) {
            stage.scene.add(Model.of(Light.directional(new Vector3f(1), 3, new Vector3f(-1, 0, -1))));
            stage.add(square().build(), unlit(), at(129, 0, 30).scale(1, 9, 1));
            Camera far = Stage.frontCamera().lookAt(new Vector3f(100, 0, 1), new Vector3f(100, 0, 0));
            stage.renderer.render(List.of(new View(stage.camera, 0, 0, 1, 0.5f), new View(far, 0, 0.5f, 1, 1)));
            Picture picture = stage.renderer.screenshot();
            assertThat(red(picture.rgb(12, 8))).isGreaterThan(150);
            assertColor(picture.rgb(12, 24), 0);
            assertThat(red(picture.rgb(20, 24))).isGreaterThan(150);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pointAndSpotLightsCastWhenAskedTo(boolean spot) {
        var place = new Vector3f(0, 0, spot ? 2 : 0.5f);
        Light light = spot
                ? Light.spot(new Vector3f(1), 9, place, new Vector3f(0, 0, -1), 0.7f, 0.8f)
                : Light.point(new Vector3f(1), 4, place);
        try (Stage stage = floor(Stage.DARK.withShadowResolution(256))) {
            Instance lamp = stage.scene.add(Model.of(light.withRange(9)));
            // It faces away from the camera, which therefore sees through it.
            stage.add(square().build(), unlit(), at(-1, 1, place.z / 2).rotateY((float) Math.PI));
            assertThat(red(stage.shoot().rgb(3, 8))).isGreaterThan(60);
            lamp.setLightsCastShadows(true);
            Picture picture = stage.shoot();
            for (int[] pixel : new int[][] {{3, 8}, {12, 12}, {8, 2}}) {
                assertColor(picture.rgb(pixel[0], pixel[1]), 0);
                assertThat(red(picture.rgb(31 - pixel[0], pixel[1]))).isGreaterThan(60);
                assertThat(red(picture.rgb(pixel[0], 31 - pixel[1]))).isGreaterThan(60);
            }
        }
    }

    @Test
    void shadowsThatAreTurnedOffGiveTheirMemoryBack() {
        try (Stage stage = floor(SUNNY.withShadows(0))) {
            stage.frames(3);
            long without = stage.renderer.allocator().wantedBytes();
            stage.renderer.setEnvironment(SUNNY);
            stage.frames(3);
            assertThat(stage.renderer.allocator().wantedBytes()).isGreaterThanOrEqualTo(without + 4 * 256 * 256 * 2);
            stage.renderer.setEnvironment(SUNNY.withShadows(0));
            stage.frames(3);
            assertThat(stage.renderer.allocator().wantedBytes()).isEqualTo(without);
        }
    }

    private static Stage floor(Environment environment) {
        var stage = new Stage();
        stage.renderer.setEnvironment(environment);
        stage.add(square().build(), Props.matt(), new Matrix4f().scale(200));
        return stage;
    }

    private static void assertShadedUpTo(Picture picture, int column) {
        for (int x = 1; x < 32; x++) {
            if (x < column - 1) {
                assertColor(picture.rgb(x, 16), 0);
            } else if (x > column) {
                assertThat(red(picture.rgb(x, 16))).as("column %d", x).isGreaterThan(150);
            }
        }
    }
}

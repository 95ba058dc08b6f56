package dev.frontrow.render;

import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.EnvironmentMap;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.View;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvironmentTest {
    @Test
    void aMapIsTheBackgroundAndShowsInAMirror() {
        // Red towards -Z, a quarter of the way across, and green towards +Z.
        float[] rgb = new float[8 * 4 * 3];
        for (int i = 0; i < 32; i++) {
            rgb[3 * i + (i % 8 < 4 ? 0 : 1)] = 0.5f;
        }
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Environment.of(EnvironmentMap.equirectangular("room", 8, 4, rgb)));
            stage.add(
                    square().build(), Material.builder("mirror").metallic(1).roughness(0), new Matrix4f().scale(0.3f));
            Picture picture = stage.shoot();
            assertColor(picture.rgb(7, 16), 0xBC0000);
            assertColor(picture.rgb(16, 16), 0x00BC00);
        }
    }

    @Test
    void aCameraCanHaveAnEnvironmentOfItsOwn() {
        try (var stage = new Stage()) {
            Camera minimap = Stage.frontCamera();
            stage.add(square().build(), Props.matt(), new Matrix4f().scale(9));
            stage.renderer.setEnvironment(
                    Stage.DARK.withSky(Props.uniformSky(0, 0.5f, 0)).withHaze(0.1f));
            stage.renderer.setEnvironment(minimap, Stage.DARK.withSky(Props.uniformSky(0.5f, 0, 0)));
            List<View> views = List.of(new View(stage.camera, 0, 0, 1, 1), new View(minimap, 0, 0, 0.5f, 0.5f));
            stage.renderer.render(views);
            assertColor(stage.renderer.screenshot().rgb(8, 8), 0xBC0000);
            assertColor(stage.renderer.screenshot().rgb(24, 24), 0x00BC00);
            stage.renderer.setEnvironment(minimap, null);
            stage.renderer.render(views);
            assertColor(stage.renderer.screenshot().rgb(8, 8), 0x00BC00);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void anHdrFrameWithNothingBrightLooksLikeAnyOther(int samples) {
        try (var stage = new Stage("native", builder -> builder.samples(samples))) {
            Environment plain = Environment.DAYLIGHT.withExposure(0.5f).withBackground(new Vector3f(1, 0.9f, 0));
            stage.renderer.setEnvironment(plain);
            stage.add(square().build(), unlit(plain("sign", 2, 0xFE0180)), at(-1, 1, 0));
            stage.add(square().build(), Material.builder("lit"), at(1, 1, 0));
            stage.add(
                    square().build(),
                    unlit().baseColor(0, 0, 1, 0.5f).alphaMode(Material.AlphaMode.BLEND),
                    at(-1, -1, 0));
            Picture before = stage.shoot();
            stage.renderer.setEnvironment(plain.withBloom(0.3f));
            Picture after = stage.shoot();
            assertThat(after.rgb(8, 8)).isEqualTo(0xFE0180);
            for (int i = 0; i < 1024; i++) {
                assertColor(after.rgb(i % 32, i / 32), before.rgb(i % 32, i / 32));
            }
        }
    }

    @Test
    void bloomSpreadsLightThatIsBrighterThanWhite() {
        try (var stage = new Stage("native", builder -> builder.size(64, 64))) {
            stage.add(
                    square().build(),
                    Props.matt().baseColor(0, 0, 0, 1).emissive(20, 0, 0),
                    new Matrix4f().scale(0.1f));
            assertColor(stage.shoot().rgb(38, 32), 0);
            stage.renderer.setEnvironment(Stage.BLACK.withBloom(0.2f));
            Picture picture = stage.shoot();
            assertThat(red(picture.rgb(38, 32))).isGreaterThan(60).isGreaterThan(red(picture.rgb(46, 32)));
            assertColor(picture.rgb(25, 31), picture.rgb(38, 32));
        }
    }

    @Test
    void automaticExposureFindsAMiddleGreyAndThenAdaptsGradually() {
        try (var stage = new Stage()) {
            stage.add(square().build(), Props.matt(), new Matrix4f().scale(9));
            stage.renderer.setEnvironment(Stage.DARK
                    .withSun(new Vector3f(50_000), new Vector3f(0, 0, -1))
                    .withAutoExposure(true));
            stage.frames(3);
            assertThat(Props.lightOf(stage.middle())).isCloseTo(0.25, within(0.01));
            stage.renderer.setEnvironment(Stage.DARK
                    .withSun(new Vector3f(5_000), new Vector3f(0, 0, -1))
                    .withAutoExposure(true));
            stage.frames(4);
            assertThat(Props.lightOf(stage.middle())).isLessThan(0.1);
            stage.scene.advance(5);
            assertThat(Props.lightOf(stage.middle())).isCloseTo(0.25, within(0.01));
            assertThat(stage.renderer.exposure()).isCloseTo((float) (0.25 * Math.PI / 5000), within(1e-5f));
        }
    }
}

package dev.frontrow.render;

import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.RayHit;
import dev.frontrow.scene.View;
import java.util.List;
import java.util.Random;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManyLightsTest {
    @ParameterizedTest
    @ValueSource(floats = {0.5f, Float.POSITIVE_INFINITY})
    void aThousandSmallLightsBehindTheCameraDoNotPutOutTheOneInFront(float range) {
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Stage.DARK);
            stage.add(square().build(), Props.matt(), at(0, 0, -15).scale(20));
            Model.Builder small = Model.builder("small");
            for (int i = 0; i < 1000; i++) {
                small.add(Light.point(new Vector3f(1), 0.02f, new Vector3f(i * 1e-3f, 0, 2))
                        .withRange(range));
            }
            stage.scene.add(small.build());
            stage.scene.add(Model.of(Light.point(new Vector3f(1), 1.5f, new Vector3f(0.5f, -0.5f, -14))));
            assertThat(Props.lightOf(stage.middle())).isCloseTo(1.5 / Math.PI, within(0.03));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyPixelGetsTheSumOfAllTheLightsThatReachIt(boolean orthographic) {
        var random = new Random(7);
        Model.Builder lamps = Model.builder("lamps");
        for (int i = 0; i < 600; i++) {
            var place =
                    new Vector3f(random.nextFloat() * 6 - 3, random.nextFloat() * 6 - 3, random.nextFloat() * 3 - 1);
            lamps.add(Light.point(new Vector3f(1), 0.02f, place).withRange(0.3f + random.nextFloat()));
        }
        Model model = lamps.build();
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Stage.DARK);
            stage.camera.setLens(orthographic ? new Lens.Orthographic(2, 0, 9) : stage.camera.lens());
            stage.add(
                    square().build(), Props.matt(), new Matrix4f().rotateY(0.4f).scale(9));
            stage.scene.add(model);
            stage.renderer.render(
                    List.of(new View(Stage.frontCamera(), 0, 0, 0.25f, 1), new View(stage.camera, 0.25f, 0, 1, 1)));
            Picture picture = stage.renderer.screenshot();
            for (int i = 0; i < 24 * 32; i++) {
                RayHit hit = stage.scene
                        .pick(stage.camera.ray(i % 24 + 0.5, Math.floorDiv(i, 24) + 0.5, 24, 32))
                        .orElseThrow();
                double sum = model.lights().stream()
                                .mapToDouble(light -> illuminance(light, hit))
                                .sum()
                        / Math.PI;
                if (sum < 0.7) {
                    assertThat(Props.lightOf(picture.rgb(8 + i % 24, i / 24))).isCloseTo(sum, within(0.008));
                }
            }
        }
    }

    private static double illuminance(Light light, RayHit hit) {
        Vector3f toLight = light.position().sub(hit.point(), new Vector3f());
        double window = Math.max(0, 1 - Math.pow(toLight.length() / light.range(), 4));
        return light.intensity() * window * Math.max(0, toLight.angleCos(hit.normal())) / toLight.lengthSquared();
    }
}

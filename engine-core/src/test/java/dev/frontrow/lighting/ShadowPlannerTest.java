package dev.frontrow.lighting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.demand.CameraView;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Model;
import dev.frontrow.world.World;
import dev.frontrow.world.WorldProps;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class ShadowPlannerTest {
    private final World world = new World();
    private final SceneLights lights = new SceneLights();
    private final ShadowPlanner planner = new ShadowPlanner(world);
    private final CameraView view = new CameraView();

    @Test
    void onlyTheBrightestLightsInViewGetShadows() {
        Model.Builder lamps = Model.builder("lamps");
        for (int i = 1; i <= 12; i++) {
            lamps.add(Light.point(new Vector3f(1), (float) i, new Vector3f(0, 0, -5))
                    .withRange(2));
        }
        lamps.add(Light.point(new Vector3f(1), 1000, new Vector3f(0, 0, 5)).withRange(2));
        world.add(lamps.build()).setLightsCastShadows(true);
        plan();
        assertThat(IntStream.range(0, planner.shadowedLights()).map(planner::shadowedLight))
                .containsExactly(11, 10, 9, 8, 7, 6, 5, 4);
        assertThat(planner.layers()).isEqualTo(8 * 6 / 4);
    }

    @Test
    void aCascadeKeepsItsSizeAsTheCameraTurns() {
        view.setEnvironment(Environment.DAYLIGHT.withShadows(100));
        plan();
        float half = planner.view(2).half();
        view.camera().lookAt(new Vector3f(3, 4, 5), new Vector3f(-9, 1, 2));
        plan();
        assertThat(planner.size()).isEqualTo(ShadowPlanner.CASCADES);
        assertThat(planner.view(2).half()).isEqualTo(half);
    }

    @Test
    void theMapsFollowThePicturesHeightUnlessTheEnvironmentSetsTheirSize() {
        assertThat(ShadowPlanner.layerSideFor(Environment.DAYLIGHT, 720)).isEqualTo(1024);
        assertThat(ShadowPlanner.layerSideFor(Environment.DAYLIGHT, 1080)).isEqualTo(2048);
        assertThat(ShadowPlanner.layerSideFor(Environment.DAYLIGHT.withShadowResolution(512), 1080))
                .isEqualTo(512);
    }

    private void plan() {
        WorldProps.load(world);
        lights.collect(world);
        planner.plan(List.of(view), lights, 1, 1024, true);
    }
}

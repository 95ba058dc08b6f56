package dev.frontrow.lighting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.demand.CameraView;
import dev.frontrow.scene.Camera;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import org.joml.Vector3f;
import org.joml.Vector4f;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterGridTest {
    @ParameterizedTest
    @ValueSource(floats = {0.5f, 3, 60})
    void aPointsClusterListsEverySphereThatHoldsItAndTheListsStayShort(float largest) {
        var random = new Random(1);
        var view = new CameraView();
        view.set(new Camera(), 1600, 900);
        var bounds = new ScreenBounds();
        bounds.setView(view);
        var grid = new ClusterGrid();
        grid.clear();
        var spheres = new ArrayList<Vector4f>();
        while (spheres.size() < 200) {
            var center = new Vector3f(random.nextFloat(-20, 20), random.nextFloat(-20, 20), random.nextFloat(-30, 5));
            float radius = random.nextFloat(largest / 4, largest);
            if (bounds.measure(center, radius)) {
                grid.add(bounds);
                spheres.add(new Vector4f(center, radius));
            }
        }
        grid.build(view);
        assertThat(grid.wordCount()).isLessThan(100_000);

        int inView = 0;
        for (int i = 0; i < 20_000; i++) {
            Vector4f sphere = spheres.get(i % spheres.size());
            Vector3f point = new Vector3f(random.nextFloat(-1, 1), random.nextFloat(-1, 1), random.nextFloat(-1, 1))
                    .normalize(sphere.w * random.nextFloat(0.999f))
                    .add(sphere.x, sphere.y, sphere.z);
            float across = 0.5f + 0.5f * point.x / (-point.z * view.halfHeight() * view.aspect());
            float down = 0.5f - 0.5f * point.y / (-point.z * view.halfHeight());
            if (point.z < -0.1f && Math.min(across, down) >= 0 && Math.max(across, down) < 1) {
                assertThat(listAt(grid, across, down, -point.z)).contains(i % spheres.size());
                inView++;
            }
        }
        assertThat(inView).isGreaterThan(2000);
    }

    /** As lights.glsl finds it. */
    private static int[] listAt(ClusterGrid grid, float across, float down, float depth) {
        int slice = Math.min(
                (int) (Math.sqrt((depth - grid.firstDepth()) * grid.depthScale()) * grid.slices()), grid.slices() - 1);
        int cluster =
                (slice * grid.rows() + (int) (down * grid.rows())) * grid.columns() + (int) (across * grid.columns());
        int lists = grid.columns() * grid.rows() * grid.slices() + 1;
        return Arrays.copyOfRange(grid.words(), lists + grid.words()[cluster], lists + grid.words()[cluster + 1]);
    }
}

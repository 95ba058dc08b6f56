package dev.frontrow.samples.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Bounds;
import dev.frontrow.scene.Camera;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class OrbitTest {
    final Bounds bounds = new Bounds(new Vector3f(9), new Vector3f(11));
    final Camera camera = Camera.framing(bounds, 1);
    final Orbit orbit = new Orbit(camera, bounds);
    final float distance = camera.eye().distance(bounds.center());

    @Test
    void draggingCirclesTheModelAndNeverGoesOverThePole() {
        orbit.steer(new Vector2f(300, 100_000), false, 0);

        assertThat(new Vector3f(camera.eye()).fma(distance, camera.forward()).distance(bounds.center()))
                .isLessThan(1e-3f);
        assertThat(camera.forward().y()).isBetween(-1f, -0.99f);
        assertThat(camera.up().y()).isPositive();
    }

    @Test
    void scrollingComesCloser() {
        orbit.steer(new Vector2f(), false, 2);

        assertThat(camera.eye().distance(bounds.center())).isCloseTo(distance * 0.81f, within(1e-3f));
    }
}

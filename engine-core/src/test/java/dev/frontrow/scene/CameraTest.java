package dev.frontrow.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CameraTest {
    private static final Vector3f ORIGIN = new Vector3f();
    private static final float RIGHT_ANGLE = (float) Math.PI / 2;

    @Test
    void clipSpaceHasYDownAndDepthReversedUnderEveryLens() {
        var perspective = new Camera(new Lens.Perspective(RIGHT_ANGLE, 1, 10));
        assertNear(project(perspective, 2, new Vector3f(2, 1, -1)), 1, -1, 1);
        assertNear(project(perspective, 2, new Vector3f(0, -10, -10)), 0, 1, 0);

        var endless = new Camera(new Lens.Perspective(RIGHT_ANGLE, 1, Float.POSITIVE_INFINITY));
        assertNear(project(endless, 1, new Vector3f(0, 0, -1)), 0, 0, 1);
        assertNear(project(endless, 1, new Vector3f(0, 0, -1e9f)), 0, 0, 0);

        var orthographic = new Camera(new Lens.Orthographic(3, 1, 10));
        assertNear(project(orthographic, 2, new Vector3f(6, 3, -1)), 1, -1, 1);
        assertNear(project(orthographic, 2, new Vector3f(0, -3, -10)), 0, 1, 0);
    }

    @Test
    void lookingStraightDownGivesTheViewOfAMap() {
        Camera camera = new Camera().lookAt(new Vector3f(0, 5, 0), ORIGIN);
        assertNear(new Vector3f(camera.right()), 1, 0, 0);
        assertNear(new Vector3f(camera.up()), 0, 0, -1);
    }

    @ParameterizedTest
    @ValueSource(floats = {0.2f, 1, 3})
    void framingShowsEveryCorner(float aspect) {
        Camera camera = Camera.framing(new Bounds(new Vector3f(10, 0, -4), new Vector3f(30, 1, 4)), aspect);
        for (int corner = 0; corner < 8; corner++) {
            var point = new Vector3f(10 + 20 * (corner & 1), corner >> 1 & 1, 8 * (corner >> 2) - 4);
            Vector3f clip = project(camera, aspect, point);
            assertThat(Math.max(Math.abs(clip.x), Math.abs(clip.y))).isLessThan(1);
            assertThat(clip.z).isStrictlyBetween(0f, 1f);
        }
    }

    @Test
    void aPoseOrALensThatMakesNoSenseIsRefusedAndChangesNothing() {
        var camera = new Camera();
        var somewhere = new Vector3f(1, 2, 3);
        assertThatIllegalArgumentException().isThrownBy(() -> camera.lookAt(somewhere, somewhere));
        assertThatIllegalArgumentException().isThrownBy(() -> camera.lookAt(new Vector3f(Float.NaN), ORIGIN));
        assertThatIllegalArgumentException().isThrownBy(() -> camera.projection(0, new Matrix4f()));
        assertThatIllegalArgumentException().isThrownBy(() -> new Lens.Perspective(1, 0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new Lens.Perspective(Float.NaN, 1, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> new Lens.Orthographic(1, 2, 2));
        assertThat(camera.eye()).isEqualTo(ORIGIN);
    }

    private static Vector3f project(Camera camera, float aspect, Vector3f point) {
        return camera.projection(aspect, new Matrix4f())
                .mul(camera.view(new Matrix4f()))
                .transformProject(point);
    }

    private static void assertNear(Vector3f actual, float... expected) {
        assertThat(new float[] {actual.x, actual.y, actual.z}).containsExactly(expected, within(1e-5f));
    }
}

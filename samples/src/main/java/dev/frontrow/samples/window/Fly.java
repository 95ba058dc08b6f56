package dev.frontrow.samples.window;

import static org.lwjgl.glfw.GLFW.*;

import dev.frontrow.scene.Camera;
import org.joml.Vector3f;

/** Flies a camera with W, A, S, D, Q and E, faster with Shift, and turns it by dragging. */
public final class Fly {
    private final Camera camera;
    private final Heading heading;
    private final Vector3f step = new Vector3f();

    public Fly(Camera camera) {
        this.camera = camera;
        heading = new Heading(camera);
    }

    /** Moves by up to {@code distance}, and returns whether the player did anything. */
    public boolean follow(Window window, float distance) {
        step.zero()
                .fma(axis(window, GLFW_KEY_W, GLFW_KEY_S), camera.forward())
                .fma(axis(window, GLFW_KEY_D, GLFW_KEY_A), camera.right())
                .add(0, axis(window, GLFW_KEY_E, GLFW_KEY_Q), 0);
        if (step.lengthSquared() == 0 && window.drag().lengthSquared() == 0) {
            return false;
        }
        heading.take(camera);
        heading.turn(window.drag());
        heading.aim(
                camera,
                step.mul(window.isDown(GLFW_KEY_LEFT_SHIFT) ? distance * 4 : distance)
                        .add(camera.eye()));
        return true;
    }

    private static float axis(Window window, int more, int less) {
        return (window.isDown(more) ? 1f : 0f) - (window.isDown(less) ? 1f : 0f);
    }
}

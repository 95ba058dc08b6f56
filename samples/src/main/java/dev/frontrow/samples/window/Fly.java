package dev.frontrow.samples.window;

import dev.frontrow.scene.Camera;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import org.joml.Vector2f;
import org.joml.Vector3f;

/** Flies a camera with W, A, S, D, Q and E, faster with Shift, and turns it by dragging. */
public final class Fly {
    private final Camera camera;
    private final Heading heading;
    private final Vector3f step = new Vector3f();
    private final Vector2f drag = new Vector2f();

    public Fly(Camera camera) {
        this.camera = camera;
        heading = new Heading(camera);
    }

    /** Moves by up to {@code distance}, and returns whether the player did anything. */
    public boolean follow(Window window, float distance) {
        step.zero()
                .fma(axis(window, Key.W, Key.S), camera.forward())
                .fma(axis(window, Key.D, Key.A), camera.right())
                .add(0, axis(window, Key.E, Key.Q), 0);
        if (step.lengthSquared() == 0 && !Drag.isUnderWay(window)) {
            return false;
        }
        heading.take(camera);
        heading.turn(Drag.of(window, drag));
        heading.aim(
                camera,
                step.mul(window.isDown(Key.LEFT_SHIFT) ? distance * 4 : distance)
                        .add(camera.eye()));
        return true;
    }

    private static float axis(Window window, Key more, Key less) {
        return (window.isDown(more) ? 1f : 0f) - (window.isDown(less) ? 1f : 0f);
    }
}

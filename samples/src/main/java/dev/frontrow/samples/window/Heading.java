package dev.frontrow.samples.window;

import dev.frontrow.scene.Camera;
import org.joml.Vector2fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** A direction that the mouse turns, with +Y up and no roll. */
final class Heading {
    private static final Vector3fc UP = new Vector3f(0, 1, 0);
    private static final double RADIANS_A_PIXEL = 0.005;
    private static final double STEEPEST = Math.toRadians(89);

    private final Vector3f forward = new Vector3f();

    Heading(Camera camera) {
        take(camera);
    }

    void take(Camera camera) {
        forward.set(camera.forward());
    }

    Vector3fc forward() {
        return forward;
    }

    void turn(Vector2fc drag) {
        double yaw = Math.atan2(forward.x, -forward.z) + drag.x() * RADIANS_A_PIXEL;
        double pitch = Math.atan2(forward.y, Math.hypot(forward.x, forward.z)) - drag.y() * RADIANS_A_PIXEL;
        pitch = Math.max(-STEEPEST, Math.min(pitch, STEEPEST));
        forward.set(Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), -Math.cos(yaw) * Math.cos(pitch));
    }

    void aim(Camera camera, Vector3fc eye) {
        camera.lookAlong(eye, forward, UP);
    }
}

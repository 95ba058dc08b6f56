package dev.frontrow.lighting;

import dev.frontrow.demand.CameraView;
import dev.frontrow.scene.Camera;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Where a sphere falls in one view. */
final class ScreenBounds {
    /** Its centre: right of the eye, below it, and ahead of it. */
    float x;

    float y;
    float depth;
    float radius;

    /** Its depths, within the lens's. */
    float nearest;

    float farthest;

    /** The share of the picture that a rectangle around it covers. */
    float coverage;

    private final Vector3f offset = new Vector3f();
    private Camera camera = new Camera();
    private boolean perspective;
    private float halfWidth;
    private float halfHeight;

    /** The lowest share of the picture, but not below 0, at which an edge can show between two depths. */
    static float lowest(float edge, float near, float far, float half) {
        return Math.max(0, 0.5f + 0.5f * edge / ((edge < 0 ? near : far) * half));
    }

    void setView(CameraView view) {
        camera = view.camera();
        perspective = view.isPerspective();
        halfHeight = view.halfHeight();
        halfWidth = halfHeight * view.aspect();
    }

    /** Measures a sphere, and returns whether any of it may be in the frustum. The range may be infinite. */
    boolean measure(Vector3fc center, float range) {
        center.sub(camera.eye(), offset);
        x = offset.dot(camera.right());
        y = -offset.dot(camera.up());
        depth = offset.dot(camera.forward());
        radius = Math.min(range, 0x1p60f);
        nearest = Math.max(depth - radius, camera.lens().near());
        farthest = Math.min(depth + radius, camera.lens().far());
        coverage = span(x, halfWidth) * span(y, halfHeight);
        return nearest <= farthest && coverage > 0;
    }

    private float span(float center, float half) {
        float near = perspective ? nearest : 1;
        float far = perspective ? farthest : 1;
        return Math.max(0, 1 - lowest(center - radius, near, far, half) - lowest(-center - radius, near, far, half));
    }
}

package dev.frontrow.lighting;

import dev.frontrow.demand.CameraView;
import dev.frontrow.scene.Camera;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Where a sphere falls in one view: its depths, and a rectangle in shares of the picture from the top left. */
final class ScreenBounds {
    float left;
    float right;
    float top;
    float bottom;
    float nearest;
    float farthest;

    private final Vector3f offset = new Vector3f();
    private Camera camera = new Camera();
    private boolean perspective;
    private float halfWidth;
    private float halfHeight;

    void setView(CameraView view) {
        camera = view.camera();
        perspective = view.isPerspective();
        halfHeight = view.halfHeight();
        halfWidth = halfHeight * view.aspect();
    }

    /** Measures a sphere, and returns whether any of it may be in the frustum. The radius may be infinite. */
    boolean measure(Vector3fc center, float radius) {
        center.sub(camera.eye(), offset);
        float depth = offset.dot(camera.forward());
        float finite = Math.min(radius, 0x1p60f);
        nearest = Math.max(depth - finite, camera.lens().near());
        farthest = Math.min(depth + finite, camera.lens().far());
        float x = offset.dot(camera.right());
        float y = -offset.dot(camera.up());
        left = lowest(x - finite, halfWidth);
        right = 1 - lowest(-x - finite, halfWidth);
        top = lowest(y - finite, halfHeight);
        bottom = 1 - lowest(-y - finite, halfHeight);
        return nearest <= farthest && left < 1 && right > 0 && top < 1 && bottom > 0;
    }

    /** The lowest share of the picture at which a side of the sphere's box can show, but not below 0. */
    private float lowest(float side, float half) {
        float depth = !perspective ? 1 : side < 0 ? nearest : farthest;
        return Math.max(0, 0.5f + 0.5f * side / (depth * half));
    }
}

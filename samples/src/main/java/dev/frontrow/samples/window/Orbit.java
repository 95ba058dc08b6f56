package dev.frontrow.samples.window;

import dev.frontrow.scene.Bounds;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import org.joml.Vector2f;
import org.joml.Vector2fc;
import org.joml.Vector3f;

/** Turns a camera about a point with the left button, slides it with the right, and zooms with the wheel. */
public final class Orbit {
    private final Camera camera;
    private final Heading heading;
    private final Vector3f pivot = new Vector3f();
    private final Vector3f eye = new Vector3f();
    private final Vector2f dragged = new Vector2f();
    private final float farthest;
    private float distance;

    /** The point is where the camera's gaze passes the middle of the bounds. */
    public Orbit(Camera camera, Bounds bounds) {
        this.camera = camera;
        heading = new Heading(camera);
        float ahead = bounds.center().sub(camera.eye(), eye).dot(camera.forward());
        distance = Math.max(
                Math.min(ahead, camera.lens().far() / 2), Math.max(camera.lens().near() * 2, 1e-6f));
        farthest = distance * 1000;
        camera.eye().fma(distance, camera.forward(), pivot);
    }

    /** The camera stays exactly as the file had it until the mouse is used. */
    public void follow(Window window) {
        steer(Drag.of(window, dragged), window.isDown(Key.MOUSE_RIGHT), window.scrollY());
    }

    void steer(Vector2fc drag, boolean slides, float scroll) {
        if (drag.lengthSquared() == 0 && scroll == 0) {
            return;
        }
        if (slides) {
            float step = distance / 1000;
            pivot.fma(-drag.x() * step, camera.right()).fma(drag.y() * step, camera.up());
        } else {
            heading.turn(drag);
        }
        float zoom = (float) Math.pow(0.9, scroll);
        if (camera.lens() instanceof Lens.Orthographic lens) {
            camera.setLens(new Lens.Orthographic(
                    Math.max(1e-9f, Math.min(lens.halfHeight() * zoom, 1e9f)), lens.near(), lens.far()));
        } else {
            distance = Math.max(camera.lens().near(), Math.min(distance * zoom, farthest));
        }
        heading.aim(camera, pivot.fma(-distance, heading.forward(), eye));
    }
}

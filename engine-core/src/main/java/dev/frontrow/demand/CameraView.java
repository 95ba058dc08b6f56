package dev.frontrow.demand;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Lens;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;

/** One camera of a frame, with the size of its viewport and the parts that culling kept for it. Reused each frame. */
public final class CameraView {
    private final VisibleSet visible = new VisibleSet();
    private Camera camera = new Camera();
    private Environment environment = Environment.DAYLIGHT;
    private int width = 1;
    private int height = 1;

    /** Creates a view that sees nothing yet. */
    public CameraView() {}

    /** Sets the camera, and the viewport's size in pixels. */
    public void set(Camera newCamera, int viewportWidth, int viewportHeight) {
        camera = newCamera;
        width = viewportWidth;
        height = viewportHeight;
    }

    /** Sets what surrounds the scene in this view. */
    public void setEnvironment(Environment environment) {
        this.environment = environment;
    }

    /** What surrounds the scene in this view. */
    public Environment environment() {
        return environment;
    }

    /** Refills {@link #visible()}. */
    public void cull(World world) {
        visible.cull(world.tree(), camera, aspect());
    }

    /** The camera, which its owner may have moved since the last {@link #cull}. */
    public Camera camera() {
        return camera;
    }

    /** The parts in the frustum, by their numbers in the world's {@link PartTable}. */
    public VisibleSet visible() {
        return visible;
    }

    /** The viewport's width divided by its height. */
    public float aspect() {
        return (float) width / height;
    }

    /** Whether distant things are smaller. */
    public boolean isPerspective() {
        return camera.lens() instanceof Lens.Perspective;
    }

    /** How much of the world a pixel spans: at a depth of 1 under a perspective lens, and otherwise at any depth. */
    public float pixelSize() {
        return 2 * halfHeight() / height;
    }

    /** From the middle of the picture to its corner, measured as {@link #pixelSize()} is. */
    public float halfDiagonal() {
        return halfHeight() * (float) Math.sqrt(1 + aspect() * aspect());
    }

    /** From the middle of the picture to its top, measured as {@link #pixelSize()} is. */
    public float halfHeight() {
        return camera.lens() instanceof Lens.Perspective lens
                ? (float) Math.tan(lens.verticalFov() / 2)
                : ((Lens.Orthographic) camera.lens()).halfHeight();
    }
}

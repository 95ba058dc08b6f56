package dev.frontrow.samples.cli;

import dev.frontrow.samples.window.Drag;
import dev.frontrow.samples.window.Orbit;
import dev.frontrow.scene.Bounds;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.window.Window;
import org.jspecify.annotations.Nullable;

/** The camera of {@code view}: one of the file's, or else one that frames the model, until the mouse takes it over. */
final class ViewerCamera {
    private final Instance instance;
    private final int index;
    private final Bounds bounds;
    private final Camera camera;
    private final boolean ridesNode;
    private @Nullable Orbit orbit;

    ViewerCamera(Instance instance, int index, boolean animated, Bounds bounds, float aspect) {
        this.instance = instance;
        this.index = index;
        this.bounds = bounds;
        var cameras = instance.model().cameras();
        camera = cameras.isEmpty() ? Camera.framing(bounds, aspect) : cameras.get(index);
        ridesNode = animated && !cameras.isEmpty();
    }

    /** The camera for the model's present pose. */
    Camera current() {
        return ridesNode && orbit == null ? instance.camera(index, camera) : camera;
    }

    void follow(Window window) {
        if (orbit == null && (Drag.isUnderWay(window) || window.scrollY() != 0)) {
            orbit = new Orbit(camera, bounds);
        }
        if (orbit != null) {
            orbit.follow(window);
        }
    }
}

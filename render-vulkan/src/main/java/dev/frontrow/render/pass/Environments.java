package dev.frontrow.render.pass;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The renderer's environment, and those that cameras have of their own. */
public final class Environments {
    private final Map<Camera, Environment> byCamera = new WeakHashMap<>();
    private Environment main = Environment.DAYLIGHT;
    private boolean anyShadows;
    private boolean anyMaps;

    public Environment main() {
        return main;
    }

    public Environment of(Camera camera) {
        return byCamera.isEmpty() ? main : byCamera.getOrDefault(camera, main);
    }

    public void setMain(Environment environment) {
        main = environment;
        survey();
    }

    /** Null gives the camera the renderer's environment again. */
    public void set(Camera camera, @Nullable Environment environment) {
        if (environment == null) {
            byCamera.remove(camera);
        } else {
            byCamera.put(camera, environment);
        }
        survey();
    }

    /** Over all cameras, drawn or not, so that pipelines stay the same as views come and go. */
    public boolean anyShadows() {
        return anyShadows;
    }

    public boolean anyMaps() {
        return anyMaps;
    }

    /** Whether anything needs the scene's light before it is tone mapped. */
    public boolean needsHdr() {
        return main.bloom() > 0 || main.autoExposure();
    }

    private void survey() {
        anyShadows =
                main.shadowDistance() > 0 || byCamera.values().stream().anyMatch(each -> each.shadowDistance() > 0);
        anyMaps = main.map().isPresent()
                || byCamera.values().stream().anyMatch(each -> each.map().isPresent());
    }
}

package dev.frontrow.render.pass;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The renderer's environment, and those that cameras have of their own, with the player's shadow setting laid over them. */
public final class Environments {
    private final Map<Camera, Environment> askedByCamera = new WeakHashMap<>();
    private final Map<Camera, Environment> byCamera = new WeakHashMap<>();
    private Environment asked = Environment.DAYLIGHT;
    private Environment main = asked;
    private OptionalDouble shadowSetting = OptionalDouble.empty();
    private boolean anySunShadows;
    private boolean anyMaps;

    public Environment main() {
        return main;
    }

    public Environment of(Camera camera) {
        return byCamera.isEmpty() ? main : byCamera.getOrDefault(camera, main);
    }

    public void setMain(Environment environment) {
        if (!environment.equals(asked)) {
            asked = environment;
            resolve();
        }
    }

    /** Null gives the camera the renderer's environment again. */
    public void set(Camera camera, @Nullable Environment environment) {
        if (environment == null) {
            askedByCamera.remove(camera);
        } else {
            askedByCamera.put(camera, environment);
        }
        resolve();
    }

    /** It replaces the renderer's shadow distance, and caps a camera's own. 0 turns the lights' shadows off too. */
    public void setShadowSetting(OptionalDouble distance) {
        shadowSetting = distance;
        resolve();
    }

    /** Over all cameras, drawn or not, so that pipelines stay the same as views come and go. */
    public boolean needShadows(boolean lightsCast) {
        return anySunShadows || (lightsCast && shadowSetting.orElse(1) > 0);
    }

    public boolean anyMaps() {
        return anyMaps;
    }

    /** Whether anything needs the scene's light before it is tone mapped. */
    public boolean needHdr() {
        return main.bloom() > 0 || main.autoExposure();
    }

    private void resolve() {
        float most = (float) shadowSetting.orElse(Double.POSITIVE_INFINITY);
        main = shadowSetting.isPresent() ? asked.withShadows(most) : asked;
        byCamera.clear();
        askedByCamera.forEach(
                (camera, own) -> byCamera.put(camera, own.shadowDistance() > most ? own.withShadows(most) : own));
        anySunShadows =
                main.shadowDistance() > 0 || byCamera.values().stream().anyMatch(each -> each.shadowDistance() > 0);
        anyMaps = main.map().isPresent()
                || byCamera.values().stream().anyMatch(each -> each.map().isPresent());
    }
}

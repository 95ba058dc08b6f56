package dev.frontrow.assets.gltf;

import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import java.util.List;
import org.joml.Vector3f;

/** Reads cameras and lights, in their node's space, where both face along -Z. */
final class CamerasAndLights {
    private static final List<String> CAMERA_TYPES = List.of("perspective", "orthographic");
    private static final List<String> LIGHT_TYPES = List.of("directional", "point", "spot");
    private static final List<Light.Kind> LIGHT_KINDS =
            List.of(Light.Kind.DIRECTIONAL, Light.Kind.POINT, Light.Kind.SPOT);

    private CamerasAndLights() {}

    static Light light(JsonValue light, WarningLog warnings) {
        Light.Kind kind = LIGHT_KINDS.get(light.get("type").oneOf(LIGHT_TYPES));
        JsonValue color = light.get("color");
        float[] rgb = color.numbers(1, 1, 1);
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = warnings.clamp(color, rgb[i], 0, Float.MAX_VALUE);
        }
        JsonValue intensity = light.get("intensity");
        // Exporters write 0 for "no limit".
        float range = light.get("range").number(0);
        float outer = 0;
        float inner = 0;
        if (kind == Light.Kind.SPOT) {
            JsonValue outerAngle = light.get("spot").get("outerConeAngle");
            JsonValue innerAngle = light.get("spot").get("innerConeAngle");
            outer = warnings.clamp(outerAngle, outerAngle.number((float) (Math.PI / 4)), 0, (float) (Math.PI / 2));
            inner = warnings.clamp(innerAngle, innerAngle.number(0), 0, outer);
        }
        return new Light(
                kind,
                new Vector3f(rgb),
                warnings.clamp(intensity, intensity.number(1), 0, Float.MAX_VALUE),
                new Vector3f(),
                new Vector3f(0, 0, -1),
                range >= Float.MIN_NORMAL ? range : Float.POSITIVE_INFINITY,
                inner,
                outer);
    }

    static Lens lens(JsonValue camera) {
        int type = camera.get("type").oneOf(CAMERA_TYPES);
        JsonValue lens = camera.get(CAMERA_TYPES.get(type));
        float near = lens.get("znear").number();
        try {
            return type == 0
                    ? new Lens.Perspective(
                            lens.get("yfov").number(), near, lens.get("zfar").number(Float.POSITIVE_INFINITY))
                    : new Lens.Orthographic(
                            Math.abs(lens.get("ymag").number()),
                            near,
                            lens.get("zfar").number());
        } catch (IllegalArgumentException e) {
            throw lens.broken("is not a possible lens. " + e.getMessage());
        }
    }
}

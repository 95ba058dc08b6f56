package dev.frontrow.assets.gltf;

import java.util.ArrayList;
import java.util.List;

/** The extensions that are understood. */
final class GltfExtensions {
    static final String UNLIT = "KHR_materials_unlit";
    static final String EMISSIVE_STRENGTH = "KHR_materials_emissive_strength";
    static final String TEXTURE_TRANSFORM = "KHR_texture_transform";
    static final String BASISU = "KHR_texture_basisu";
    static final String LIGHTS = "KHR_lights_punctual";
    static final String INSTANCING = "EXT_mesh_gpu_instancing";
    static final String VISIBILITY = "KHR_node_visibility";

    private static final List<String> ALL = List.of(
            UNLIT, EMISSIVE_STRENGTH, TEXTURE_TRANSFORM, BASISU, LIGHTS, INSTANCING, VISIBILITY, "KHR_mesh_quantization");

    private GltfExtensions() {}

    /** Refuses a file that needs any other, and warns of those that it can do without. */
    static void check(JsonValue root, WarningLog warnings) {
        List<String> required = unknown(root.get("extensionsRequired"));
        if (!required.isEmpty()) {
            throw root.broken("requires extensions that are not supported: " + String.join(", ", required));
        }
        List<String> used = unknown(root.get("extensionsUsed"));
        if (!used.isEmpty()) {
            warnings.add(root, "is shown without its optional extensions " + String.join(", ", used));
        }
    }

    private static List<String> unknown(JsonValue names) {
        List<String> unknown = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.at(i).text();
            if (!ALL.contains(name)) {
                unknown.add(JsonValue.quote(name));
            }
        }
        return unknown;
    }
}

package dev.frontrow.assets.gltf;

import dev.frontrow.assets.image.WebpLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The extensions that are understood. */
final class GltfExtensions {
    static final String UNLIT = "KHR_materials_unlit";
    static final String EMISSIVE_STRENGTH = "KHR_materials_emissive_strength";
    static final String SPECULAR_GLOSSINESS = "KHR_materials_pbrSpecularGlossiness";
    static final String TEXTURE_TRANSFORM = "KHR_texture_transform";
    static final String BASISU = "KHR_texture_basisu";
    static final String WEBP = "EXT_texture_webp";
    static final String LIGHTS = "KHR_lights_punctual";
    static final String INSTANCING = "EXT_mesh_gpu_instancing";
    static final String VISIBILITY = "KHR_node_visibility";
    static final String KHR_MESHOPT = "KHR_meshopt_compression";
    static final String EXT_MESHOPT = "EXT_meshopt_compression";

    static final String DRACO = "KHR_draco_mesh_compression";
    static final String DRACO_ADVICE = "Decompress Draco with: npx @gltf-transform/cli copy input.glb output.glb";

    private static final List<String> BUILT_IN = List.of(
            UNLIT,
            EMISSIVE_STRENGTH,
            SPECULAR_GLOSSINESS,
            TEXTURE_TRANSFORM,
            BASISU,
            LIGHTS,
            INSTANCING,
            VISIBILITY,
            "KHR_mesh_quantization");

    private GltfExtensions() {}

    /** Refuses a file that needs any other, and warns of those that it can do without. */
    static void check(JsonValue root, WarningLog warnings) {
        List<String> required = unsupported(root.get("extensionsRequired"));
        if (!required.isEmpty()) {
            throw root.broken("requires extensions that are not supported: " + list(required) + advice(required));
        }
        List<String> used = unsupported(root.get("extensionsUsed"));
        if (!used.isEmpty()) {
            warnings.add(root, "is shown without its optional extensions " + list(used));
        }
    }

    private static List<String> unsupported(JsonValue names) {
        List<String> unsupported = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.at(i).text();
            boolean supported =
                    switch (name) {
                        case WEBP -> WebpLibrary.isPresent();
                        case KHR_MESHOPT, EXT_MESHOPT -> MeshoptDecoder.isPresent();
                        default -> BUILT_IN.contains(name);
                    };
            if (!supported) {
                unsupported.add(name);
            }
        }
        return unsupported;
    }

    private static String list(List<String> names) {
        return names.stream().map(JsonValue::quote).collect(Collectors.joining(", "));
    }

    private static String advice(List<String> names) {
        return names.stream()
                .map(name -> switch (name) {
                    case DRACO -> ". " + DRACO_ADVICE;
                    case WEBP -> ". " + WebpLibrary.HOW_TO_ADD;
                    case KHR_MESHOPT, EXT_MESHOPT -> ". " + MeshoptDecoder.HOW_TO_ADD;
                    default -> "";
                })
                .distinct()
                .collect(Collectors.joining());
    }
}

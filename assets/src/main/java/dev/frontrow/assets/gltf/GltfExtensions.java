package dev.frontrow.assets.gltf;

import dev.frontrow.assets.image.WebpLibrary;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The extensions that are understood. */
final class GltfExtensions {
    static final String UNLIT = "KHR_materials_unlit";
    static final String EMISSIVE_STRENGTH = "KHR_materials_emissive_strength";
    static final String SPECULAR_GLOSSINESS = "KHR_materials_pbrSpecularGlossiness";
    static final String IOR = "KHR_materials_ior";
    static final String SPECULAR = "KHR_materials_specular";
    static final String CLEARCOAT = "KHR_materials_clearcoat";
    static final String SHEEN = "KHR_materials_sheen";
    static final String TRANSMISSION = "KHR_materials_transmission";
    static final String VOLUME = "KHR_materials_volume";
    static final String VARIANTS = "KHR_materials_variants";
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
            IOR,
            SPECULAR,
            CLEARCOAT,
            SHEEN,
            TRANSMISSION,
            VOLUME,
            VARIANTS,
            TEXTURE_TRANSFORM,
            BASISU,
            LIGHTS,
            INSTANCING,
            VISIBILITY,
            "KHR_mesh_quantization");

    /** A model can be shown without these, even if its file says that it requires them. */
    private static final List<String> DISPENSABLE =
            List.of("KHR_materials_anisotropy", "KHR_materials_iridescence", "KHR_animation_pointer");

    private GltfExtensions() {}

    /** Refuses a file that needs any other, and warns of those that it can do without. */
    static void check(JsonValue root, WarningLog warnings) {
        List<String> required = unsupported(root.get("extensionsRequired"));
        Set<String> ignored = new LinkedHashSet<>(required);
        required.removeAll(DISPENSABLE);
        if (!required.isEmpty()) {
            throw root.broken("requires extensions that are not supported: " + list(required) + advice(required));
        }
        ignored.addAll(unsupported(root.get("extensionsUsed")));
        if (!ignored.isEmpty()) {
            warnings.add(root, "is shown without its extensions " + list(List.copyOf(ignored)));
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

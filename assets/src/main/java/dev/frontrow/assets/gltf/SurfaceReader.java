package dev.frontrow.assets.gltf;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Pairs each primitive's mesh with its materials: the usual one, and those of KHR_materials_variants. */
final class SurfaceReader {
    private static final int MAPPING_BYTES = 16;

    /** A primitive that has something to draw. */
    record Surface(JsonValue primitive, Mesh mesh, Material material, Map<String, Material> variants) {}

    private final JsonValue meshArray;
    private final JsonValue variantArray;
    private final List<String> variantNames;
    private final MeshReader meshes;
    private final MaterialReader materials;
    private final LoadLimits limits;
    private final Map<Integer, List<Surface>> made = new HashMap<>();

    SurfaceReader(JsonValue root, MeshReader meshes, MaterialReader materials, LoadLimits limits) {
        meshArray = root.get("meshes");
        variantArray = root.extension(GltfExtensions.VARIANTS).get("variants");
        variantNames = distinctNames(variantArray);
        this.meshes = meshes;
        this.materials = materials;
        this.limits = limits;
    }

    List<String> variantNames() {
        return variantNames;
    }

    /** What a node draws. The first call for a mesh reads it and its materials. */
    List<Surface> of(JsonValue node) {
        JsonValue reference = node.get("mesh");
        if (!reference.present()) {
            return List.of();
        }
        JsonValue mesh = reference.in(meshArray);
        List<Surface> drawn = made.get(mesh.index());
        if (drawn == null) {
            JsonValue primitives = mesh.get("primitives");
            drawn = new ArrayList<>(primitives.size());
            for (int i = 0; i < primitives.size(); i++) {
                Mesh shape = meshes.of(mesh, primitives.at(i));
                if (shape != null) {
                    drawn.add(surface(primitives.at(i), shape));
                }
            }
            made.put(mesh.index(), drawn);
        }
        return drawn;
    }

    /** Makes every material again, without the images that have been found broken since. */
    void remakeMaterials() {
        materials.forget();
        made.values().forEach(drawn -> drawn.replaceAll(old -> surface(old.primitive, old.mesh)));
    }

    private Surface surface(JsonValue primitive, Mesh mesh) {
        Material usual = materials.of(primitive.get("material"));
        JsonValue mappings = primitive.extension(GltfExtensions.VARIANTS).get("mappings");
        Map<String, Material> variants = new HashMap<>();
        for (int i = 0; i < mappings.size(); i++) {
            Material material = materials.of(mappings.at(i).get("material"));
            JsonValue users = mappings.at(i).get("variants");
            limits.keep((long) MAPPING_BYTES * users.size(), users);
            for (int user = 0; user < users.size(); user++) {
                variants.putIfAbsent(
                        variantNames.get(users.at(user).in(variantArray).index()), material);
            }
        }
        return new Surface(primitive, mesh, usual, Map.copyOf(variants));
    }

    /** A game picks a variant by its name, so a repeated one gets its index added. */
    private static List<String> distinctNames(JsonValue variants) {
        LoadLimits.check(variants, variants.size(), LoadLimits.VARIANTS, "variants");
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < variants.size(); i++) {
            String name = variants.at(i).name("variant " + i);
            while (!names.add(name)) {
                name += " " + i;
            }
        }
        return List.copyOf(names);
    }
}

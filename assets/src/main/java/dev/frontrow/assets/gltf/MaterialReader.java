package dev.frontrow.assets.gltf;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Material.AlphaMode;
import dev.frontrow.scene.Material.Slot;
import dev.frontrow.scene.TextureMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes each material once, when it is first used. */
final class MaterialReader {
    private static final List<String> ALPHA_MODES = List.of("OPAQUE", "MASK", "BLEND");

    /** Far above anything that can be shown, and small enough that the product of two is finite. */
    private static final float BRIGHTEST = 0x1p60f;

    private final JsonValue materials;
    private final TextureInfoReader maps;
    private final SpecularGlossinessReader specularGlossiness;
    private final MaterialExtensionReader extensions;
    private final WarningLog warnings;
    private final @Nullable Material[] made;
    private final Material unspecified = Material.builder("default").metallic(1).build();

    MaterialReader(JsonValue root, TextureInfoReader maps, WarningLog warnings) {
        materials = root.get("materials");
        this.maps = maps;
        specularGlossiness = new SpecularGlossinessReader(maps, warnings);
        extensions = new MaterialExtensionReader(maps, warnings);
        this.warnings = warnings;
        made = new Material[materials.size()];
    }

    /** The material whose index {@code reference} is, or glTF's default if it is absent. */
    Material of(JsonValue reference) {
        if (!reference.present()) {
            return unspecified;
        }
        JsonValue element = reference.in(materials);
        Material material = made[element.index()];
        if (material == null) {
            material = build(element);
            made[element.index()] = material;
        }
        return material;
    }

    /** Has each material made again, without the images that have been found broken since. */
    void forget() {
        Arrays.fill(made, null);
    }

    private Material build(JsonValue material) {
        JsonValue alphaMode = material.get("alphaMode");
        boolean unlit = material.extension(GltfExtensions.UNLIT).present();
        Material.Builder builder = Material.builder(material.name("material " + material.index()))
                .alphaCutoff(warnings.factor(material.get("alphaCutoff"), Float.MAX_VALUE, 0.5f))
                .doubleSided(material.get("doubleSided").flag())
                .unlit(unlit);
        if (alphaMode.present()) {
            builder.alphaMode(AlphaMode.valueOf(ALPHA_MODES.get(alphaMode.oneOf(ALPHA_MODES))));
        }
        JsonValue pbr = material.get("pbrMetallicRoughness");
        JsonValue older = material.extension(GltfExtensions.SPECULAR_GLOSSINESS);
        if (!older.present() || (unlit && pbr.present())) {
            addBaseColor(builder, pbr.get("baseColorFactor"), pbr.get("baseColorTexture"));
            builder.metallic(warnings.factor(pbr.get("metallicFactor"), 1, 1))
                    .roughness(warnings.factor(pbr.get("roughnessFactor"), 1, 1));
        } else if (unlit) {
            addBaseColor(builder, older.get("diffuseFactor"), older.get("diffuseTexture"));
        } else {
            specularGlossiness.read(older, builder);
        }
        // An unlit material's other maps are a fallback for other viewers, and would only take video memory.
        if (!unlit) {
            if (!older.present()) {
                map(builder, Slot.METALLIC_ROUGHNESS, pbr.get("metallicRoughnessTexture"), ColorSpace.LINEAR);
            }
            addLighting(builder, material);
            extensions.read(material, builder);
        }
        return builder.build();
    }

    private void addBaseColor(Material.Builder builder, JsonValue factor, JsonValue info) {
        float[] color = warnings.factors(factor, 1, 1, 1, 1, 1);
        builder.baseColor(color[0], color[1], color[2], color[3]);
        map(builder, Slot.BASE_COLOR, info, ColorSpace.SRGB);
    }

    private void addLighting(Material.Builder builder, JsonValue material) {
        JsonValue normal = material.get("normalTexture");
        JsonValue occlusion = material.get("occlusionTexture");
        float[] glow = warnings.factors(material.get("emissiveFactor"), BRIGHTEST, 0, 0, 0);
        float strength = warnings.factor(
                material.extension(GltfExtensions.EMISSIVE_STRENGTH).get("emissiveStrength"), BRIGHTEST, 1);
        builder.emissive(glow[0] * strength, glow[1] * strength, glow[2] * strength)
                .normalScale(normal.get("scale").number(1))
                .occlusionStrength(warnings.factor(occlusion.get("strength"), 1, 1));
        map(builder, Slot.NORMAL, normal, ColorSpace.LINEAR);
        map(builder, Slot.OCCLUSION, occlusion, ColorSpace.LINEAR);
        map(builder, Slot.EMISSIVE, material.get("emissiveTexture"), ColorSpace.SRGB);
    }

    private void map(Material.Builder builder, Slot slot, JsonValue info, ColorSpace colorSpace) {
        TextureMap map = maps.of(info, colorSpace);
        if (map != null) {
            builder.map(slot, map);
        }
    }
}

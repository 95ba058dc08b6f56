package dev.frontrow.assets.gltf;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Material.AlphaMode;
import dev.frontrow.scene.Material.Slot;
import dev.frontrow.scene.TextureMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes each material once, when it is first used. */
final class MaterialReader {
    private static final List<String> ALPHA_MODES = List.of("OPAQUE", "MASK", "BLEND");

    /** Far above anything that can be shown, and small enough that the product of two is finite. */
    private static final float BRIGHTEST = 0x1p60f;

    private final JsonValue materials;
    private final TextureInfoReader maps;
    private final WarningLog warnings;
    private final @Nullable Material[] made;
    private final Material unspecified = Material.builder("default").metallic(1).build();

    MaterialReader(JsonValue root, TextureInfoReader maps, WarningLog warnings) {
        materials = root.get("materials");
        this.maps = maps;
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

    private Material build(JsonValue material) {
        JsonValue pbr = material.get("pbrMetallicRoughness");
        float[] color = factors(pbr.get("baseColorFactor"), 1, 1, 1, 1, 1);
        JsonValue alphaMode = material.get("alphaMode");
        boolean unlit = material.extension(GltfExtensions.UNLIT).present();
        Material.Builder builder = Material.builder(material.name("material " + material.index()))
                .baseColor(color[0], color[1], color[2], color[3])
                .metallic(factor(pbr.get("metallicFactor"), 1, 1))
                .roughness(factor(pbr.get("roughnessFactor"), 1, 1))
                .alphaCutoff(factor(material.get("alphaCutoff"), Float.MAX_VALUE, 0.5f))
                .doubleSided(material.get("doubleSided").flag())
                .unlit(unlit);
        if (alphaMode.present()) {
            builder.alphaMode(AlphaMode.valueOf(ALPHA_MODES.get(alphaMode.oneOf(ALPHA_MODES))));
        }
        map(builder, Slot.BASE_COLOR, pbr.get("baseColorTexture"), ColorSpace.SRGB);
        // An unlit material's other maps are a fallback for other viewers, and would only take video memory.
        if (!unlit) {
            map(builder, Slot.METALLIC_ROUGHNESS, pbr.get("metallicRoughnessTexture"), ColorSpace.LINEAR);
            addLighting(builder, material);
        }
        return builder.build();
    }

    private void addLighting(Material.Builder builder, JsonValue material) {
        JsonValue normal = material.get("normalTexture");
        JsonValue occlusion = material.get("occlusionTexture");
        float[] glow = factors(material.get("emissiveFactor"), BRIGHTEST, 0, 0, 0);
        float strength =
                factor(material.extension(GltfExtensions.EMISSIVE_STRENGTH).get("emissiveStrength"), BRIGHTEST, 1);
        builder.emissive(glow[0] * strength, glow[1] * strength, glow[2] * strength)
                .normalScale(normal.get("scale").number(1))
                .occlusionStrength(factor(occlusion.get("strength"), 1, 1));
        map(builder, Slot.NORMAL, normal, ColorSpace.LINEAR);
        map(builder, Slot.OCCLUSION, occlusion, ColorSpace.LINEAR);
        map(builder, Slot.EMISSIVE, material.get("emissiveTexture"), ColorSpace.SRGB);
    }

    private void map(Material.Builder builder, Slot slot, JsonValue info, ColorSpace colorSpace) {
        TextureMap map = info.present() ? maps.of(info, colorSpace) : null;
        if (map != null) {
            builder.map(slot, map);
        }
    }

    private float factor(JsonValue factor, float max, float fallback) {
        return warnings.clamp(factor, factor.number(fallback), 0, max);
    }

    private float[] factors(JsonValue factors, float max, float... fallback) {
        float[] values = factors.numbers(fallback);
        for (int i = 0; i < values.length; i++) {
            values[i] = warnings.clamp(factors, values[i], 0, max);
        }
        return values;
    }
}

package dev.frontrow.assets.gltf;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.ExtensionSlot;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.TextureMap;
import org.joml.Vector3f;

/** Reads the extensions that add to the metallic-roughness model. The maps of a layer whose factor is 0 are not loaded. */
final class MaterialExtensionReader {
    /** Far above any real index or tint, and small enough for a shader to square. */
    private static final float LARGEST = 0x1p30f;

    private final TextureInfoReader maps;
    private final WarningLog warnings;

    MaterialExtensionReader(TextureInfoReader maps, WarningLog warnings) {
        this.maps = maps;
        this.warnings = warnings;
    }

    void read(JsonValue material, Material.Builder builder) {
        if (!material.get("extensions").present()) {
            return;
        }
        JsonValue ior = material.extension(GltfExtensions.IOR).get("ior");
        float index = number(ior, 1.5f);
        builder.ior(index == 0 ? 0 : warnings.clamp(ior, index, 1, LARGEST));
        addSpecular(builder, material.extension(GltfExtensions.SPECULAR));
        addClearcoat(builder, material.extension(GltfExtensions.CLEARCOAT));
        addSheen(builder, material.extension(GltfExtensions.SHEEN));
        addTransmission(
                builder, material.extension(GltfExtensions.TRANSMISSION), material.extension(GltfExtensions.VOLUME));
    }

    private void addSpecular(Material.Builder builder, JsonValue specular) {
        float strength = factor(specular.get("specularFactor"), 1, 1);
        builder.specular(
                strength, new Vector3f(warnings.factors(specular.get("specularColorFactor"), LARGEST, 1, 1, 1)));
        if (strength > 0) {
            map(builder, ExtensionSlot.SPECULAR, specular.get("specularTexture"), ColorSpace.LINEAR);
            map(builder, ExtensionSlot.SPECULAR_COLOR, specular.get("specularColorTexture"), ColorSpace.SRGB);
        }
    }

    private void addClearcoat(Material.Builder builder, JsonValue coat) {
        float strength = factor(coat.get("clearcoatFactor"), 1, 0);
        JsonValue normal = coat.get("clearcoatNormalTexture");
        builder.clearcoat(strength, factor(coat.get("clearcoatRoughnessFactor"), 1, 0))
                .clearcoatNormalScale(number(normal.get("scale"), 1));
        if (strength > 0) {
            map(builder, ExtensionSlot.CLEARCOAT, coat.get("clearcoatTexture"), ColorSpace.LINEAR);
            map(builder, ExtensionSlot.CLEARCOAT_ROUGHNESS, coat.get("clearcoatRoughnessTexture"), ColorSpace.LINEAR);
            map(builder, ExtensionSlot.CLEARCOAT_NORMAL, normal, ColorSpace.LINEAR);
        }
    }

    private void addSheen(Material.Builder builder, JsonValue sheen) {
        var color = new Vector3f(warnings.factors(sheen.get("sheenColorFactor"), 1, 0, 0, 0));
        builder.sheen(color, factor(sheen.get("sheenRoughnessFactor"), 1, 0));
        if (!color.equals(0, 0, 0)) {
            map(builder, ExtensionSlot.SHEEN_COLOR, sheen.get("sheenColorTexture"), ColorSpace.SRGB);
            map(builder, ExtensionSlot.SHEEN_ROUGHNESS, sheen.get("sheenRoughnessTexture"), ColorSpace.LINEAR);
        }
    }

    private void addTransmission(Material.Builder builder, JsonValue transmission, JsonValue volume) {
        float share = factor(transmission.get("transmissionFactor"), 1, 0);
        float thickness = factor(volume.get("thicknessFactor"), Float.MAX_VALUE, 0);
        var color = new Vector3f(warnings.factors(volume.get("attenuationColor"), 1, 1, 1, 1));
        // Exporters write infinity, or 0, for "no attenuation".
        JsonValue given = volume.get("attenuationDistance");
        float distance = given.isNonFinite() ? 0 : given.number(0);
        builder.transmission(share)
                .volume(thickness, color, distance >= Float.MIN_NORMAL ? distance : Float.POSITIVE_INFINITY);
        if (share > 0) {
            map(builder, ExtensionSlot.TRANSMISSION, transmission.get("transmissionTexture"), ColorSpace.LINEAR);
            if (thickness > 0) {
                map(builder, ExtensionSlot.THICKNESS, volume.get("thicknessTexture"), ColorSpace.LINEAR);
            }
        }
    }

    private float factor(JsonValue factor, float max, float fallback) {
        return warnings.clamp(factor, number(factor, fallback), 0, max);
    }

    /** Exporters write an infinite index of refraction, and the material can be shown without any one number. */
    private float number(JsonValue number, float fallback) {
        if (number.isNonFinite()) {
            warnings.add(number, "is NaN or infinite, and its default was used");
            return fallback;
        }
        return number.number(fallback);
    }

    private void map(Material.Builder builder, ExtensionSlot slot, JsonValue info, ColorSpace colorSpace) {
        TextureMap map = maps.of(info, colorSpace);
        if (map != null) {
            builder.extensionMap(slot, map);
        }
    }
}

package dev.frontrow.assets.gltf;

import dev.frontrow.assets.image.MetallicRoughness;
import dev.frontrow.assets.image.SpecularGlossinessImage;
import dev.frontrow.assets.image.SpecularGlossinessImage.Inputs;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Material.Slot;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureMap;
import java.util.HashMap;
import java.util.Map;
import org.joml.Vector4f;
import org.jspecify.annotations.Nullable;

/** Reads KHR_materials_pbrSpecularGlossiness as the nearest metallic-roughness material. */
final class SpecularGlossinessReader {
    private record ConvertedMap(Inputs inputs, Slot slot) {}

    private final TextureInfoReader maps;
    private final WarningLog warnings;
    private final Map<ConvertedMap, Texture> converted = new HashMap<>();

    SpecularGlossinessReader(TextureInfoReader maps, WarningLog warnings) {
        this.maps = maps;
        this.warnings = warnings;
    }

    /** Sets the base colour, metalness and roughness, and their maps. */
    void read(JsonValue extension, Material.Builder builder) {
        float[] color = warnings.factors(extension.get("diffuseFactor"), 1, 1, 1, 1, 1);
        float[] specular = warnings.factors(extension.get("specularFactor"), 1, 1, 1, 1);
        float glossiness = warnings.factor(extension.get("glossinessFactor"), 1, 1);
        TextureMap diffuseMap = maps.of(extension.get("diffuseTexture"), ColorSpace.SRGB);
        JsonValue specularInfo = extension.get("specularGlossinessTexture");
        TextureMap specularMap = maps.of(specularInfo, ColorSpace.SRGB);
        if (!canCombine(diffuseMap, specularMap)) {
            warnings.add(
                    extension,
                    "has maps that are block-compressed or have different UVs, so it is shown as a non-metal");
            specularMap = null;
            specular = dielectric();
        } else if (specularMap == null && specularInfo.present()) {
            // Without its map, the usual factor of 1 would make a white mirror that hides the diffuse colour.
            specular = dielectric();
        }
        boolean reflective = Math.max(specular[0], Math.max(specular[1], specular[2])) > MetallicRoughness.DIELECTRIC;
        TextureMap placed = diffuseMap != null ? diffuseMap : specularMap;
        if (placed == null || (specularMap == null && !reflective)) {
            // The conversion is the same for every texel, so a diffuse map serves as it is.
            builder.metallic(MetallicRoughness.convert(color, specular))
                    .baseColor(color[0], color[1], color[2], color[3])
                    .roughness(1 - glossiness);
            if (diffuseMap != null) {
                builder.map(Slot.BASE_COLOR, diffuseMap);
            }
            return;
        }
        var inputs = new Inputs(
                diffuseMap == null ? null : diffuseMap.texture().source(),
                new Vector4f(color[0], color[1], color[2], 1),
                specularMap == null ? null : specularMap.texture().source(),
                new Vector4f(specular[0], specular[1], specular[2], glossiness));
        builder.baseColor(1, 1, 1, color[3])
                .metallic(1)
                .roughness(1)
                .map(Slot.BASE_COLOR, convert(inputs, Slot.BASE_COLOR, placed))
                .map(
                        Slot.METALLIC_ROUGHNESS,
                        convert(inputs, Slot.METALLIC_ROUGHNESS, specularMap != null ? specularMap : placed));
    }

    private TextureMap convert(Inputs inputs, Slot slot, TextureMap like) {
        Texture texture = converted.computeIfAbsent(new ConvertedMap(inputs, slot), key -> {
            boolean color = slot == Slot.BASE_COLOR;
            String name = like.texture().name() + (color ? " as base colour" : " as metallic-roughness");
            return Texture.of(
                    name,
                    color ? ColorSpace.SRGB : ColorSpace.LINEAR,
                    new SpecularGlossinessImage(name, inputs, color));
        });
        return new TextureMap(texture, like.sampler(), like.uvSet(), like.uvTransform());
    }

    private static boolean canCombine(@Nullable TextureMap diffuse, @Nullable TextureMap specular) {
        boolean aligned = diffuse == null
                || specular == null
                || (diffuse.uvSet() == specular.uvSet() && diffuse.uvTransform().equals(specular.uvTransform(), 0));
        return aligned && canRead(diffuse) && canRead(specular);
    }

    private static boolean canRead(@Nullable TextureMap map) {
        return map == null || SpecularGlossinessImage.canRead(map.texture().source());
    }

    private static float[] dielectric() {
        return new float[] {MetallicRoughness.DIELECTRIC, MetallicRoughness.DIELECTRIC, MetallicRoughness.DIELECTRIC};
    }
}

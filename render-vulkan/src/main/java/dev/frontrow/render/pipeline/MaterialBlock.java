package dev.frontrow.render.pipeline;

import dev.frontrow.scene.ExtensionSlot;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.TextureMap;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.joml.Vector3f;
import org.joml.Vector4f;
import org.joml.Vector4fc;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a material's record on the GPU: a vector of factors, or a map. A record has only the blocks that its
 * material uses, and a pipeline is compiled for where they stand. To add a property, add a block here and its constant,
 * in the same order, to constants.glsl.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum MaterialBlock {
    BASE_COLOR(material -> true, Material::baseColor),
    EMISSIVE_AND_CUTOFF(
            material ->
                    !material.unlit() || material.shader() != null || material.alphaMode() == Material.AlphaMode.MASK,
            material -> new Vector4f(material.emissive(), material.alphaCutoff())),
    FACTORS(
            material -> !material.unlit(),
            material -> new Vector4f(
                    material.metallic(), material.roughness(), material.normalScale(), material.occlusionStrength())),
    BASE_COLOR_MAP(BASE_COLOR, Material.Slot.BASE_COLOR),
    METALLIC_ROUGHNESS_MAP(FACTORS, Material.Slot.METALLIC_ROUGHNESS),
    NORMAL_MAP(FACTORS, Material.Slot.NORMAL),
    OCCLUSION_MAP(FACTORS, Material.Slot.OCCLUSION),
    EMISSIVE_MAP(FACTORS, Material.Slot.EMISSIVE),

    // From here on, the blocks of the layered shaders.
    SPECULAR(MaterialBlock::hasOwnSpecular, material -> new Vector4f(reflectance(material), material.specular())),
    SPECULAR_MAP(SPECULAR, ExtensionSlot.SPECULAR),
    SPECULAR_COLOR_MAP(SPECULAR, ExtensionSlot.SPECULAR_COLOR),
    CLEARCOAT(
            material -> material.clearcoat() > 0,
            material -> new Vector4f(
                    material.clearcoat(), material.clearcoatRoughness(), material.clearcoatNormalScale(), 0)),
    CLEARCOAT_MAP(CLEARCOAT, ExtensionSlot.CLEARCOAT),
    CLEARCOAT_ROUGHNESS_MAP(CLEARCOAT, ExtensionSlot.CLEARCOAT_ROUGHNESS),
    CLEARCOAT_NORMAL_MAP(CLEARCOAT, ExtensionSlot.CLEARCOAT_NORMAL),
    SHEEN(
            material -> !material.sheenColor().equals(0, 0, 0),
            material -> new Vector4f(material.sheenColor(), material.sheenRoughness())),
    SHEEN_COLOR_MAP(SHEEN, ExtensionSlot.SHEEN_COLOR),
    SHEEN_ROUGHNESS_MAP(SHEEN, ExtensionSlot.SHEEN_ROUGHNESS),
    TRANSMISSION(
            material -> material.transmission() > 0,
            material -> new Vector4f(material.transmission(), Math.max(material.ior(), 1), 0, 0)),
    TRANSMISSION_MAP(TRANSMISSION, ExtensionSlot.TRANSMISSION),
    VOLUME(
            material -> material.transmission() > 0 && material.thickness() > 0,
            material -> new Vector4f(absorption(material), material.thickness())),
    THICKNESS_MAP(VOLUME, ExtensionSlot.THICKNESS);

    /** Appends to a record. */
    public interface Writer {
        /** One vector. */
        void vector(float x, float y, float z, float w);

        /** Two vectors: a texture with its sampler and its coordinates. */
        void map(TextureMap map);
    }

    private final Predicate<Material> used;
    private final @Nullable Function<Material, Vector4fc> factors;
    private final Function<Material, @Nullable TextureMap> map;

    MaterialBlock(Predicate<Material> used, Function<Material, Vector4fc> factors) {
        this.used = used;
        this.factors = factors;
        map = material -> null;
    }

    /** A map is used only with the factors that it multiplies. */
    MaterialBlock(MaterialBlock multiplied, Material.Slot slot) {
        used = multiplied.used;
        factors = null;
        map = material -> material.map(slot);
    }

    MaterialBlock(MaterialBlock multiplied, ExtensionSlot slot) {
        used = multiplied.used;
        factors = null;
        map = material -> material.extensionMap(slot);
    }

    void write(Material material, Writer out) {
        if (factors == null) {
            out.map(Objects.requireNonNull(map.apply(material)));
        } else {
            Vector4fc vector = factors.apply(material);
            out.vector(vector.x(), vector.y(), vector.z(), vector.w());
        }
    }

    /** Its size, in vectors of 16 bytes. */
    int vectors() {
        return factors != null ? 1 : 2;
    }

    boolean isLayer() {
        return compareTo(SPECULAR) >= 0;
    }

    boolean isUsedBy(Material material) {
        return !(isLayer() && material.unlit())
                && used.test(material)
                && (factors != null || map.apply(material) != null);
    }

    private static boolean hasOwnSpecular(Material material) {
        return material.ior() != 1.5f
                || material.specular() != 1
                || !material.specularColor().equals(1, 1, 1)
                || material.extensionMap(ExtensionSlot.SPECULAR) != null
                || material.extensionMap(ExtensionSlot.SPECULAR_COLOR) != null;
    }

    /** What a non-metal reflects when it is seen head on. */
    private static Vector3f reflectance(Material material) {
        float root = (material.ior() - 1) / (material.ior() + 1);
        return material.specularColor().mul(root * root, new Vector3f());
    }

    /** The coefficient of Beer's law. Black would make it infinite. */
    private static Vector3f absorption(Material material) {
        var absorption = new Vector3f();
        for (int i = 0; i < 3; i++) {
            double left = Math.max(1e-30, Math.min(material.attenuationColor().get(i), 1));
            absorption.setComponent(i, (float) Math.min(-Math.log(left) / material.attenuationDistance(), 1e30));
        }
        return absorption;
    }
}

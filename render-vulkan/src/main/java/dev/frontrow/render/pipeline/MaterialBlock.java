package dev.frontrow.render.pipeline;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.TextureMap;
import java.util.Objects;
import org.joml.Vector3fc;
import org.joml.Vector4fc;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a material's record on the GPU. A record has only the blocks that its material uses, and a pipeline is
 * compiled for where they stand. To add a property, add a block here and its constant, in the same order, to
 * constants.glsl.
 */
public enum MaterialBlock {
    BASE_COLOR(null) {
        @Override
        public void write(Material material, Writer out) {
            Vector4fc color = material.baseColor();
            out.vector(color.x(), color.y(), color.z(), color.w());
        }
    },
    EMISSIVE_AND_CUTOFF(null) {
        @Override
        public void write(Material material, Writer out) {
            Vector3fc light = material.emissive();
            out.vector(light.x(), light.y(), light.z(), material.alphaCutoff());
        }
    },
    FACTORS(null) {
        @Override
        public void write(Material material, Writer out) {
            out.vector(material.metallic(), material.roughness(), material.normalScale(), material.occlusionStrength());
        }
    },
    BASE_COLOR_MAP(Material.Slot.BASE_COLOR),
    METALLIC_ROUGHNESS_MAP(Material.Slot.METALLIC_ROUGHNESS),
    NORMAL_MAP(Material.Slot.NORMAL),
    OCCLUSION_MAP(Material.Slot.OCCLUSION),
    EMISSIVE_MAP(Material.Slot.EMISSIVE);

    /** Appends to a record. */
    public interface Writer {
        /** One vector. */
        void vector(float x, float y, float z, float w);

        /** Two vectors: a texture with its sampler and its coordinates. */
        void map(TextureMap map);
    }

    private final Material.@Nullable Slot slot;

    MaterialBlock(Material.@Nullable Slot slot) {
        this.slot = slot;
    }

    public void write(Material material, Writer out) {
        out.map(Objects.requireNonNull(material.map(Objects.requireNonNull(slot))));
    }

    /** Its size, in vectors of 16 bytes. */
    int vectors() {
        return slot == null ? 1 : 2;
    }

    boolean isUsedBy(Material material) {
        boolean present = slot == null || material.map(slot) != null;
        return present
                && switch (this) {
                    case BASE_COLOR, BASE_COLOR_MAP -> true;
                    case EMISSIVE_AND_CUTOFF -> !material.unlit() || material.alphaMode() == Material.AlphaMode.MASK;
                    default -> !material.unlit();
                };
    }
}

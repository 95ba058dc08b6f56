package dev.frontrow.scene;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.joml.Vector4f;
import org.joml.Vector4fc;
import org.jspecify.annotations.Nullable;

/**
 * A surface, in glTF's metallic-roughness model. Each factor multiplies its map. Immutable, compared by identity, and
 * safe to share between threads and renderers.
 */
public final class Material {
    /** The maps that a material can have. */
    public enum Slot {
        /** Colour and alpha. */
        BASE_COLOR,
        /** Roughness in green, metalness in blue. */
        METALLIC_ROUGHNESS,
        /** Normals in tangent space, +Y up. */
        NORMAL,
        /** Ambient occlusion in red. */
        OCCLUSION,
        /** Light given off. */
        EMISSIVE
    }

    /** What alpha does. */
    public enum AlphaMode {
        /** Nothing. */
        OPAQUE,
        /** Pixels below the cutoff are not drawn. */
        MASK,
        /** The surface is blended over what is behind it. */
        BLEND
    }

    private final String name;
    private final Map<Slot, TextureMap> maps;
    private final Vector4fc baseColor;
    private final Vector3fc emissive;
    private final float metallic;
    private final float roughness;
    private final float normalScale;
    private final float occlusionStrength;
    private final AlphaMode alphaMode;
    private final float alphaCutoff;
    private final boolean doubleSided;
    private final boolean unlit;

    private Material(Builder builder) {
        name = builder.name;
        maps = new EnumMap<>(builder.maps);
        baseColor = builder.baseColor;
        emissive = builder.emissive;
        metallic = builder.metallic;
        roughness = builder.roughness;
        normalScale = builder.normalScale;
        occlusionStrength = builder.occlusionStrength;
        alphaMode = builder.alphaMode;
        alphaCutoff = builder.alphaCutoff;
        doubleSided = builder.doubleSided;
        unlit = builder.unlit;
    }

    /** Starts from a white, rough, opaque surface that is not metal. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** The name shown in messages. */
    public String name() {
        return name;
    }

    /** The map in a slot, or null if it is empty. */
    public @Nullable TextureMap map(Slot slot) {
        return maps.get(slot);
    }

    /** Linear red, green, blue and alpha. */
    public Vector4fc baseColor() {
        return baseColor;
    }

    /** The light given off, which may exceed 1. */
    public Vector3fc emissive() {
        return emissive;
    }

    /** From 0, not metal, to 1. */
    public float metallic() {
        return metallic;
    }

    /** From 0, a mirror, to 1. */
    public float roughness() {
        return roughness;
    }

    /** Multiplies the normal map's X and Y. */
    public float normalScale() {
        return normalScale;
    }

    /** How much of the occlusion map applies, from 0 to 1. */
    public float occlusionStrength() {
        return occlusionStrength;
    }

    /** What alpha does. */
    public AlphaMode alphaMode() {
        return alphaMode;
    }

    /** The lowest alpha that {@link AlphaMode#MASK} draws. */
    public float alphaCutoff() {
        return alphaCutoff;
    }

    /** Whether back faces are drawn. */
    public boolean doubleSided() {
        return doubleSided;
    }

    /** Whether the base colour is shown as it is, with no lighting or tone mapping. */
    public boolean unlit() {
        return unlit;
    }

    /** Collects a material's properties. A value out of range throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private final String name;
        private final EnumMap<Slot, TextureMap> maps = new EnumMap<>(Slot.class);
        private Vector4fc baseColor = new Vector4f(1);
        private Vector3fc emissive = new Vector3f();
        private float metallic;
        private float roughness = 1;
        private float normalScale = 1;
        private float occlusionStrength = 1;
        private AlphaMode alphaMode = AlphaMode.OPAQUE;
        private float alphaCutoff = 0.5f;
        private boolean doubleSided;
        private boolean unlit;

        private Builder(String name) {
            this.name = Objects.requireNonNull(name, "name");
        }

        /** Puts a texture in a slot, as {@link TextureMap#of} maps it. */
        public Builder map(Slot slot, Texture texture) {
            return map(slot, TextureMap.of(texture));
        }

        /** Puts a map in a slot. */
        public Builder map(Slot slot, TextureMap map) {
            maps.put(slot, Objects.requireNonNull(map, "map"));
            return this;
        }

        /** Sets {@link Material#baseColor()}. */
        public Builder baseColor(float red, float green, float blue, float alpha) {
            baseColor = new Vector4f(
                    Checks.notNegative("Red", red),
                    Checks.notNegative("Green", green),
                    Checks.notNegative("Blue", blue),
                    Checks.within("Alpha", alpha, 0, 1));
            return this;
        }

        /** Sets {@link Material#emissive()}. */
        public Builder emissive(float red, float green, float blue) {
            emissive = new Vector3f(
                    Checks.notNegative("Red", red),
                    Checks.notNegative("Green", green),
                    Checks.notNegative("Blue", blue));
            return this;
        }

        /** Sets {@link Material#metallic()}. */
        public Builder metallic(float metallic) {
            this.metallic = Checks.within("Metalness", metallic, 0, 1);
            return this;
        }

        /** Sets {@link Material#roughness()}. */
        public Builder roughness(float roughness) {
            this.roughness = Checks.within("Roughness", roughness, 0, 1);
            return this;
        }

        /** Sets {@link Material#normalScale()}. */
        public Builder normalScale(float normalScale) {
            this.normalScale = Checks.finite("The normal scale", normalScale);
            return this;
        }

        /** Sets {@link Material#occlusionStrength()}. */
        public Builder occlusionStrength(float occlusionStrength) {
            this.occlusionStrength = Checks.within("The occlusion strength", occlusionStrength, 0, 1);
            return this;
        }

        /** Sets {@link Material#alphaMode()}. */
        public Builder alphaMode(AlphaMode alphaMode) {
            this.alphaMode = Objects.requireNonNull(alphaMode, "alphaMode");
            return this;
        }

        /** Sets {@link Material#alphaCutoff()}, which starts at 0.5. */
        public Builder alphaCutoff(float alphaCutoff) {
            this.alphaCutoff = Checks.notNegative("The alpha cutoff", alphaCutoff);
            return this;
        }

        /** Sets {@link Material#doubleSided()}. */
        public Builder doubleSided(boolean doubleSided) {
            this.doubleSided = doubleSided;
            return this;
        }

        /** Sets {@link Material#unlit()}. */
        public Builder unlit(boolean unlit) {
            this.unlit = unlit;
            return this;
        }

        /** Makes the material. The builder can be used again. */
        public Material build() {
            return new Material(this);
        }
    }
}

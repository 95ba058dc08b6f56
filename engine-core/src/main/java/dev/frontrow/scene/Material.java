package dev.frontrow.scene;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Matrix3x2f;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.joml.Vector4f;
import org.joml.Vector4fc;
import org.jspecify.annotations.Nullable;

/**
 * How a surface looks, in glTF's metallic-roughness model with the extensions for ior, specular, clearcoat, sheen,
 * transmission and volume. Where a property has both a factor and a texture map, the two are multiplied. Features that
 * a material does not use are compiled out of its shader. A material is immutable, compared by identity, and safe to
 * share between threads and renderers.
 */
public final class Material {
    /** The texture slots of glTF's core material. {@link ExtensionSlot} has those of its extensions. */
    public enum Slot {
        /** Colour and alpha. */
        BASE_COLOR,
        /** Roughness in the green channel, and metalness in the blue. */
        METALLIC_ROUGHNESS,
        /** Normals in tangent space, +Y up. */
        NORMAL,
        /** Ambient occlusion, in the red channel. */
        OCCLUSION,
        /** The colour of the light that the surface emits. */
        EMISSIVE
    }

    /** How the base colour's alpha is used. */
    public enum AlphaMode {
        /** Alpha is ignored. */
        OPAQUE,
        /** Pixels whose alpha is below {@link Material#alphaCutoff()} are not drawn. */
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
    private final Map<ExtensionSlot, TextureMap> extensionMaps;
    private final List<TextureMap> allMaps;
    private final ShaderArguments arguments;
    private final float displacement;
    private final float ior;
    private final float specular;
    private final Vector3fc specularColor;
    private final float clearcoat;
    private final float clearcoatRoughness;
    private final float clearcoatNormalScale;
    private final Vector3fc sheenColor;
    private final float sheenRoughness;
    private final float transmission;
    private final float thickness;
    private final Vector3fc attenuationColor;
    private final float attenuationDistance;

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
        extensionMaps = Map.copyOf(builder.extensionMaps);
        arguments = builder.arguments;
        displacement = builder.displacement;
        allMaps = Stream.of(maps.values(), builder.extensionMaps.values(), arguments.maps())
                .flatMap(Collection::stream)
                .toList();
        ior = builder.ior;
        specular = builder.specular;
        specularColor = builder.specularColor;
        clearcoat = builder.clearcoat;
        clearcoatRoughness = builder.clearcoatRoughness;
        clearcoatNormalScale = builder.clearcoatNormalScale;
        sheenColor = builder.sheenColor;
        sheenRoughness = builder.sheenRoughness;
        transmission = builder.transmission;
        thickness = builder.thickness;
        attenuationColor = builder.attenuationColor;
        attenuationDistance = builder.attenuationDistance;
    }

    /** Returns a builder whose defaults are a white, fully rough, opaque surface that is not metal. */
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

    /** The map in an extension's slot, or null if it is empty. */
    public @Nullable TextureMap extensionMap(ExtensionSlot slot) {
        return extensionMaps.get(slot);
    }

    /**
     * All of the material's maps: first the core ones in the order of {@link Slot}, then those of the extensions, then
     * the shader's textures in the order of {@link SurfaceShader#textures()}.
     */
    public List<TextureMap> maps() {
        return allMaps;
    }

    /** The game's custom shader for this material, or null if it has none. */
    public @Nullable SurfaceShader shader() {
        return arguments.shader();
    }

    /**
     * Returns the value of one of the shader's parameters, padded with zeros to four components.
     *
     * @throws IllegalArgumentException if the shader has no such parameter
     * @throws IllegalStateException if the material has no shader
     */
    public Vector4fc parameter(String parameterName) {
        return arguments.value(parameterName);
    }

    /**
     * The farthest that the shader moves a vertex, in world units. Culling enlarges the mesh's bounds by this much. The
     * default is 0.
     */
    public float displacement() {
        return displacement;
    }

    /** Linear red, green, blue and alpha. */
    public Vector4fc baseColor() {
        return baseColor;
    }

    /** The linear colour of the light that the surface emits, which may exceed 1. The default is black. */
    public Vector3fc emissive() {
        return emissive;
    }

    /** The metalness, from 0 for a non-metal, the default, to 1 for a metal. */
    public float metallic() {
        return metallic;
    }

    /** The roughness, from 0 for a mirror to 1, the default. */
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

    /** How the base colour's alpha is used. */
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

    /** The index of refraction, which decides how much light a non-metal reflects. The default is 1.5. */
    public float ior() {
        return ior;
    }

    /** The strength of a non-metal's specular reflection, from 0 to 1. The default is 1. */
    public float specular() {
        return specular;
    }

    /** Tints a non-metal's reflection, where it is seen head on. */
    public Vector3fc specularColor() {
        return specularColor;
    }

    /** The strength of the clear coat, a glossy layer like varnish, from 0 to 1. The default is 0. */
    public float clearcoat() {
        return clearcoat;
    }

    /** The roughness of the clear coat, from 0 to 1. */
    public float clearcoatRoughness() {
        return clearcoatRoughness;
    }

    /** Multiplies the X and Y of the clear coat's normal map. */
    public float clearcoatNormalScale() {
        return clearcoatNormalScale;
    }

    /** The colour of the sheen, a soft shine at grazing angles as on velvet. The default, black, turns it off. */
    public Vector3fc sheenColor() {
        return sheenColor;
    }

    /** The roughness of the sheen, from 0 to 1. A rougher sheen spreads further. */
    public float sheenRoughness() {
        return sheenRoughness;
    }

    /** The fraction of light that passes through the surface, as through glass, from 0 to 1. The default is 0. */
    public float transmission() {
        return transmission;
    }

    /**
     * The thickness of the volume behind a transmissive surface, in the mesh's units. At 0, the default, the surface is
     * a thin wall and does not refract light.
     */
    public float thickness() {
        return thickness;
    }

    /** The colour that white light turns into after travelling {@link #attenuationDistance()} through the volume. */
    public Vector3fc attenuationColor() {
        return attenuationColor;
    }

    /**
     * The distance, in world units, over which light in the volume takes on the {@link #attenuationColor()}. The
     * default, infinity, absorbs nothing.
     */
    public float attenuationDistance() {
        return attenuationDistance;
    }

    /** Collects a material's properties. A value out of range throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private static final Vector3fc WHITE = new Vector3f(1);
        private static final Vector3fc BLACK = new Vector3f();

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
        private final Map<ExtensionSlot, TextureMap> extensionMaps = new LinkedHashMap<>();
        private float ior = 1.5f;
        private float specular = 1;
        private Vector3fc specularColor = WHITE;
        private float clearcoat;
        private float clearcoatRoughness;
        private float clearcoatNormalScale = 1;
        private Vector3fc sheenColor = BLACK;
        private float sheenRoughness;
        private float transmission;
        private float thickness;
        private Vector3fc attenuationColor = WHITE;
        private float attenuationDistance = Float.POSITIVE_INFINITY;

        private ShaderArguments arguments = ShaderArguments.NONE;
        private float displacement;

        private Builder(String name) {
            this.name = Objects.requireNonNull(name, "name");
        }

        /** Puts a texture in a slot, with the first UV set, the default sampler and no UV transform. */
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

        /** Sets {@link Material#alphaCutoff()}. The default is 0.5. */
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

        /** Puts a map in an extension's slot. */
        public Builder extensionMap(ExtensionSlot slot, TextureMap map) {
            extensionMaps.put(Objects.requireNonNull(slot, "slot"), Objects.requireNonNull(map, "map"));
            return this;
        }

        /** Sets {@link Material#ior()}. It must be at least 1, or else 0, which in glTF means full reflection. */
        public Builder ior(float ior) {
            this.ior = ior == 0 ? 0 : Checks.within("The index of refraction", ior, 1, Float.MAX_VALUE);
            return this;
        }

        /** Sets {@link Material#specular()} and {@link Material#specularColor()}. */
        public Builder specular(float strength, Vector3fc color) {
            specular = Checks.within("The specular strength", strength, 0, 1);
            specularColor = Checks.color("The specular colour", color);
            return this;
        }

        /** Sets {@link Material#clearcoat()} and {@link Material#clearcoatRoughness()}. */
        public Builder clearcoat(float strength, float coatRoughness) {
            clearcoat = Checks.within("The clear coat", strength, 0, 1);
            clearcoatRoughness = Checks.within("The clear coat's roughness", coatRoughness, 0, 1);
            return this;
        }

        /** Sets {@link Material#clearcoatNormalScale()}. */
        public Builder clearcoatNormalScale(float scale) {
            clearcoatNormalScale = Checks.finite("The clear coat's normal scale", scale);
            return this;
        }

        /** Sets {@link Material#sheenColor()} and {@link Material#sheenRoughness()}. */
        public Builder sheen(Vector3fc color, float spread) {
            sheenColor = Checks.color("The sheen's colour", color);
            sheenRoughness = Checks.within("The sheen's roughness", spread, 0, 1);
            return this;
        }

        /** Sets {@link Material#transmission()}. */
        public Builder transmission(float transmission) {
            this.transmission = Checks.within("Transmission", transmission, 0, 1);
            return this;
        }

        /**
         * Sets {@link Material#thickness()}, {@link Material#attenuationColor()} and
         * {@link Material#attenuationDistance()}.
         */
        public Builder volume(float thickness, Vector3fc attenuationColor, float attenuationDistance) {
            this.thickness = Checks.notNegative("The thickness", thickness);
            this.attenuationColor = Checks.color("The attenuation colour", attenuationColor);
            this.attenuationDistance = Checks.within(
                    "The attenuation distance", attenuationDistance, Float.MIN_NORMAL, Float.POSITIVE_INFINITY);
            return this;
        }

        /**
         * Sets a custom shader, which can modify the surface that the material's other properties describe. Call this
         * before {@link #parameter} and {@link #texture}: it resets the parameters to the shader's defaults, and clears
         * the shader's textures.
         */
        public Builder shader(SurfaceShader shader) {
            arguments = ShaderArguments.of(shader);
            return this;
        }

        /**
         * Sets one of the shader's float or vector uniforms.
         *
         * @throws IllegalArgumentException if the shader has no such parameter, or it has another number of components
         * @throws IllegalStateException if no shader has been set
         */
        public Builder parameter(String parameterName, float... components) {
            arguments = arguments.withValue(parameterName, components);
            return this;
        }

        /**
         * Sets one of the shader's textures, with the default sampler. The texture keeps all its mip levels resident,
         * because Frontrow cannot tell which levels the shader will sample.
         *
         * @throws IllegalArgumentException if the shader has no such texture
         * @throws IllegalStateException if no shader has been set
         */
        public Builder texture(String textureName, Texture texture) {
            return texture(textureName, texture, Sampler.DEFAULT);
        }

        /** Like {@link #texture(String, Texture)}, with the given sampler. */
        public Builder texture(String textureName, Texture texture, Sampler sampler) {
            arguments = arguments.withTexture(textureName, new TextureMap(texture, sampler, 0, new Matrix3x2f()));
            return this;
        }

        /** Sets {@link Material#displacement()}. */
        public Builder displacement(float distance) {
            displacement = Checks.within("The displacement", distance, 0, 0x1p40f);
            return this;
        }

        /**
         * Makes the material. The builder can be used again.
         *
         * @throws IllegalArgumentException if the shader has a texture that was not set
         */
        public Material build() {
            return new Material(this);
        }
    }
}

// Samples the scene's textures, and gives a part's base colour.

#extension GL_EXT_nonuniform_qualifier : require

#define PASS in
#include "frame.glsl"
#include "constants.glsl"
#include "surface.glsl"
#include "materials.glsl"
#include "sampling.glsl"

vec4 texel(uint image, vec2 uv) {
    vec4 color = texture(SAMPLED(image), uv);
    // New mip levels fade in. The image is the same all over a triangle, so derivatives still hold in this branch.
    float finest = float(image >> (SAMPLER_BITS + ELEMENT_BITS)) / 16.0;
    if (finest > 0.0 && textureQueryLod(SAMPLED(image), uv).y < finest) {
        color = textureLod(SAMPLED(image), uv, finest);
    }
    return color;
}

vec4 surfaceColor() {
    vec4 color = PASSES_COLOR ? baseColor * vertexColor : baseColor;
    return HAS(BASE_COLOR_MAP) ? color * texel(baseColorImageAndTint.x, baseColorUv) : color;
}

// For a pass that writes only depth: of a shadow caster's texels that are more there than not, or of a blended part's solid ones.
void discardHoles(float alpha) {
    if (alpha < (MASK ? emissiveAndCutoff.w : SHADOW_CASTER ? 0.5 : 0.995)) {
        discard;
    }
}

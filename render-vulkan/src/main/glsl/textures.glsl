// Samples the scene's textures, and gives a part's base colour.

#extension GL_EXT_nonuniform_qualifier : require

#define PASS in
#include "frame.glsl"
#include "constants.glsl"
#include "surface.glsl"
#include "materials.glsl"

layout(set = 0, binding = 6) uniform sampler samplers[108];
layout(set = 0, binding = 7) uniform texture2D textures[];

// GLSL cannot keep a combined sampler in a variable.
#define SAMPLED nonuniformEXT(sampler2D(textures[nonuniformEXT(element)], samplers[nonuniformEXT(how)]))

vec4 texel(uint image, vec2 uv) {
    uint how = image & SAMPLER_MASK;
    uint element = bitfieldExtract(image, int(SAMPLER_BITS), int(ELEMENT_BITS));
    vec4 color = texture(SAMPLED, uv);
    // New mip levels fade in. The image is the same all over a triangle, so derivatives still hold in this branch.
    float finest = float(image >> (SAMPLER_BITS + ELEMENT_BITS)) / 16.0;
    if (finest > 0.0 && textureQueryLod(SAMPLED, uv).y < finest) {
        color = textureLod(SAMPLED, uv, finest);
    }
    return color;
}

vec4 surfaceColor() {
    vec4 color = HAS_COLOR ? baseColor * vertexColor : baseColor;
    return HAS(BASE_COLOR_MAP) ? color * texel(baseColorImageAndTint.x, baseColorUv) : color;
}

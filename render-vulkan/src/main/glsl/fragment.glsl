// The fragment stage of every part.

#define PASS in
#include "frame.glsl"
#include "constants.glsl"
#include "surface.glsl"
#include "sky.glsl"
#include "shading.glsl"

layout(set = 0, binding = 5) uniform sampler samplers[108];
layout(set = 0, binding = 6) uniform texture2D textures[];

layout(location = 0) out vec4 pixel;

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

vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
}

// Bends the normal of a front face by the normal map.
vec3 bent(vec3 n, vec3 alongX, vec3 alongY) {
    vec2 uv = metallicAndNormalUv.zw;
    vec3 stored = texel(otherImages.y, uv).xyz;
    vec3 bump = stored * 2.0 - 1.0;
    // A format with two channels has no blue.
    bump.z = stored.z == 0.0 ? sqrt(max(1.0 - dot(bump.xy, bump.xy), 0.0)) : bump.z;

    vec3 t = tangent.xyz;
    float handedness = tangent.w < 0.0 ? -1.0 : 1.0;
    if (!HAS_TANGENT || !HAS_NORMAL) {
        vec2 uvX = dFdx(uv);
        vec2 uvY = dFdy(uv);
        float winding = uvX.x * uvY.y - uvX.y * uvY.x < 0.0 ? -1.0 : 1.0;
        t = (alongX * uvY.y - alongY * uvX.y) * winding;
        // V runs down the image, and the map's +Y up it.
        vec3 upImage = (alongX * uvY.x - alongY * uvX.x) * winding;
        handedness = dot(cross(n, unit(t)), upImage) < 0.0 ? -1.0 : 1.0;
    }
    t = unit(t - n * dot(n, t));
    return unit((t * bump.x + cross(n, t) * (handedness * bump.y)) * factors.z + n * bump.z);
}

vec3 surfaceNormal(vec3 toEye) {
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 alongX = dFdx(position);
    vec3 alongY = dFdy(position);
    vec3 n = unit(normal);
    if (!HAS_NORMAL) {
        n = unit(cross(unit(alongX), unit(alongY)));
        n *= dot(n, toEye) < 0.0 ? -side : side;
    }
    return (HAS(NORMAL_MAP) ? bent(n, alongX, alongY) : n) * side;
}

vec3 shade(vec3 color) {
    vec2 metallicRoughness = factors.xy;
    if (HAS(METALLIC_ROUGHNESS_MAP)) {
        metallicRoughness *= texel(otherImages.x, metallicAndNormalUv.xy).bg;
    }
    Surface s;
    s.toEye = view.parallel > 0.0 ? -view.forward : -unit(position);
    s.normal = surfaceNormal(s.toEye);
    s.diffuse = color * (1.0 - metallicRoughness.x);
    s.specular = mix(vec3(0.04), color, metallicRoughness.x);
    s.roughness = metallicRoughness.y;

    vec3 light = fromSky(s);
    if (HAS(OCCLUSION_MAP)) {
        light *= mix(1.0, texel(otherImages.z, occlusionAndEmissiveUv.xy).r, factors.w);
    }
    light += emissiveAndCutoff.rgb * (HAS(EMISSIVE_MAP) ? texel(otherImages.w, occlusionAndEmissiveUv.zw).rgb : vec3(1.0));
    light += frame.sunColor * reflected(s, -frame.sunDirection);
    for (int i = 0; i < frame.lightCount; i++) {
        light += fromLight(s, frame.lights[i], position);
    }
    float depth = min(length(position) * frame.inverseHazeDistance, 1.0);
    return toneMap(mix(light, backdrop(-s.toEye), smoothstep(0.0, 1.0, depth * depth * depth)));
}

void main() {
    vec4 color = HAS_COLOR ? baseColor * vertexColor : baseColor;
    if (HAS(BASE_COLOR_MAP)) {
        color *= texel(baseColorImageAndTint.x, baseColorUv);
    }
    vec4 tint = unpackUnorm4x8(baseColorImageAndTint.y).zyxw;
    color.rgb = mix(color.rgb, tint.rgb * tint.rgb, tint.a);
    pixel = vec4(UNLIT ? color.rgb : shade(color.rgb), BLEND ? color.a : 1.0);
    // Last, because derivatives need the neighbours to be alive.
    if (MASK && color.a < emissiveAndCutoff.w) {
        discard;
    }
}

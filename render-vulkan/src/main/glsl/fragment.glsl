// The fragment stage of every part.

#include "textures.glsl"
#include "sky.glsl"
#include "brdf.glsl"
#include "shadows.glsl"
#include "lights.glsl"

layout(location = 0) out vec4 pixel;

// Bends the normal of a front face by a texel of a normal map.
vec3 bent(vec3 n, vec3 stored, vec2 uv, float scale) {
    vec3 bump = stored * 2.0 - 1.0;
    // A format with two channels has no blue.
    bump.z = stored.z == 0.0 ? sqrt(max(1.0 - dot(bump.xy, bump.xy), 0.0)) : bump.z;

    vec3 t = tangent.xyz;
    float handedness = tangent.w < 0.0 ? -1.0 : 1.0;
    if (!HAS_TANGENT || !HAS_NORMAL) {
        vec3 alongX = dFdx(position);
        vec3 alongY = dFdy(position);
        vec2 uvX = dFdx(uv);
        vec2 uvY = dFdy(uv);
        float winding = uvX.x * uvY.y - uvX.y * uvY.x < 0.0 ? -1.0 : 1.0;
        t = (alongX * uvY.y - alongY * uvX.y) * winding;
        // V runs down the image, and the map's +Y up it.
        vec3 upImage = (alongX * uvY.x - alongY * uvX.x) * winding;
        handedness = dot(cross(n, unit(t)), upImage) < 0.0 ? -1.0 : 1.0;
    }
    t = unit(t - n * dot(n, t));
    return unit((t * bump.x + cross(n, t) * (handedness * bump.y)) * scale + n * bump.z);
}

#include "layers.glsl"

// The normal of the front face, before any map.
vec3 frontNormal(vec3 toEye, float side) {
    if (HAS_NORMAL) {
        return unit(normal);
    }
    vec3 n = unit(cross(unit(dFdx(position)), unit(dFdy(position))));
    return n * (dot(n, toEye) < 0.0 ? -side : side);
}

vec3 emitted() {
    return emissiveAndCutoff.rgb * (HAS(EMISSIVE_MAP) ? texel(otherImages.w, occlusionAndEmissiveUv.zw).rgb : vec3(1.0));
}

vec3 shade(vec3 color) {
    vec3 toEye = view.parallel > 0.0 ? -view.forward : -unit(position);
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 front = frontNormal(toEye, side);
    vec3 plain = front * side;
    Shading s = Shading(plain, toEye, color, factors.x, factors.y, vec3(0.04), 1.0, 0.0, vec3(0.0), 0.0, 0.0, 0.0, plain);
    if (HAS(METALLIC_ROUGHNESS_MAP)) {
        vec4 both = texel(otherImages.x, metallicAndNormalUv.xy);
        s.metallic *= both.b;
        s.roughness *= both.g;
    }
    if (HAS(NORMAL_MAP)) {
        s.normal = side * bent(front, texel(otherImages.y, metallicAndNormalUv.zw).xyz, metallicAndNormalUv.zw, factors.z);
    }
    float occlusion = HAS(OCCLUSION_MAP) ? mix(1.0, texel(otherImages.z, occlusionAndEmissiveUv.xy).r, factors.w) : 1.0;
    vec3 behind = vec3(0.0);
    if (LAYERED) {
        material = materialAndScale.x;
        addLayers(s, front, side);
        behind = HAS(TRANSMISSION) ? lightBehind(s) : behind;
    }

    float below = belowLayers(s);
    vec3 light = emitted() * (1.0 - coatShare(s));
    light += fromSky(s, below, occlusion, behind) + fromLights(s, position, plain, below);
    if (lighting.inverseHazeDistance > 0.0) {
        float depth = min(length(position) * lighting.inverseHazeDistance, 1.0);
        light = mix(light, backdrop(-toEye, 0.5), smoothstep(0.0, 1.0, depth * depth * depth));
    }
    return toPixel(light);
}

void main() {
    vec4 color = surfaceColor();
    vec4 tint = unpackUnorm4x8(baseColorImageAndTint.y).zyxw;
    color.rgb = mix(color.rgb, tint.rgb * tint.rgb, tint.a);
    if (UNLIT) {
        pixel.rgb = color.rgb;
    } else {
        pixel.rgb = SHADELESS ? color.rgb + emitted() : shade(color.rgb);
    }
    // An HDR target would keep what an 8-bit one clamps.
    pixel.rgb = HDR && (UNLIT || SHADELESS) ? clamp(pixel.rgb, 0.0, 1.0) : pixel.rgb;
    pixel.a = BLEND ? clamp(color.a, 0.0, 1.0) : 1.0;
    if (MASK && MULTISAMPLED) {
        // Alpha to coverage, over the one pixel in which alpha crosses the cutoff.
        float above = color.a - emissiveAndCutoff.w;
        float change = fwidth(color.a);
        pixel.a = change > 1e-4 ? clamp(above / change + 0.5, 0.0, 1.0) : step(0.0, above);
    }
    // Last, because derivatives need the neighbours to be alive.
    if (MASK && (MULTISAMPLED ? pixel.a == 0.0 : color.a < emissiveAndCutoff.w)) {
        discard;
    }
}

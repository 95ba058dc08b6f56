// The fragment stage of every part.

#include "textures.glsl"
#include "sky.glsl"
#include "brdf.glsl"
#include "shadows.glsl"
#include "lights.glsl"
#ifdef GAME_SURFACE
#include "custom.glsl"
#else
#include "contract.glsl"
#endif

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

// The material at this pixel. `front` receives the normal of the front face, before any map.
Surface readSurface(float side, out vec3 front) {
    Surface s;
    s.color = surfaceColor();
    s.position = position + view.eye;
    s.toEye = view.parallel > 0.0 ? -view.forward : -unit(position);
    front = SHADELESS && !HAS_NORMAL ? s.toEye * side : frontNormal(s.toEye, side);
    s.normal = front * side;
    if (HAS(NORMAL_MAP)) {
        s.normal = side * bent(front, texel(otherImages.y, metallicAndNormalUv.zw).xyz, metallicAndNormalUv.zw, factors.z);
    }
    vec4 both = HAS(METALLIC_ROUGHNESS_MAP) ? texel(otherImages.x, metallicAndNormalUv.xy) : vec4(1.0);
    s.metallic = factors.x * both.b;
    s.roughness = factors.y * both.g;
    s.occlusion = HAS(OCCLUSION_MAP) ? mix(1.0, texel(otherImages.z, occlusionAndEmissiveUv.xy).r, factors.w) : 1.0;
    s.emissive = emissiveAndCutoff.rgb * (HAS(EMISSIVE_MAP) ? texel(otherImages.w, occlusionAndEmissiveUv.zw).rgb : vec3(1.0));
    if (LAYERED) {
        material = materialAndScale.x;
    }
#ifdef GAME_SURFACE
    s.uv = bothUvSets.xy;
    s.uv1 = bothUvSets.zw;
    enterGameShader();
    game_surface(s);
    s.normal = unit(s.normal);
    s.metallic = clamp(s.metallic, 0.0, 1.0);
    s.roughness = clamp(s.roughness, 0.0, 1.0);
#endif
    return s;
}

vec3 shade(Surface own, vec3 front, float side) {
    vec3 plain = front * side;
    vec3 toEye = view.parallel > 0.0 ? -view.forward : -unit(position);
    Shading s = Shading(
        own.normal, toEye, own.color.rgb, own.metallic, own.roughness, vec3(0.04), 1.0, 0.0, vec3(0.0), 0.0, 0.0, 0.0, plain);
    vec3 behind = vec3(0.0);
    if (LAYERED) {
        addLayers(s, front, side);
        behind = HAS(TRANSMISSION) ? lightBehind(s) : behind;
    }

    float below = belowLayers(s);
    vec3 light = own.emissive * (1.0 - coatShare(s));
    light += fromSky(s, below, own.occlusion, behind) + fromLights(s, position, plain, below);
    if (lighting.inverseHazeDistance > 0.0) {
        float depth = min(length(position) * lighting.inverseHazeDistance, 1.0);
        light = mix(light, backdrop(-toEye, 0.5), smoothstep(0.0, 1.0, depth * depth * depth));
    }
    return toPixel(light);
}

#ifdef DEPTH_ONLY
void main() {
    vec3 front;
    discardHoles(readSurface(gl_FrontFacing ? 1.0 : -1.0, front).color.a);
}
#else
layout(location = 0) out vec4 pixel;

vec4 tinted(vec4 color) {
    vec4 tint = unpackUnorm4x8(baseColorImageAndTint.y).zyxw;
    return vec4(mix(color.rgb, tint.rgb * tint.rgb, tint.a), color.a);
}

void main() {
    vec4 color;
    if (UNLIT) {
        color = tinted(surfaceColor());
        pixel.rgb = color.rgb;
    } else {
        float side = gl_FrontFacing ? 1.0 : -1.0;
        vec3 front;
        Surface s = readSurface(side, front);
        color = s.color = tinted(s.color);
        pixel.rgb = SHADELESS ? color.rgb + s.emissive : shade(s, front, side);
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
#endif

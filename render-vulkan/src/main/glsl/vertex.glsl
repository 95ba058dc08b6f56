// The vertex stage of every part.

#define PASS out
#include "frame.glsl"
#include "variant.glsl"
#include "surface.glsl"

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec4 inTangent;
layout(location = 3) in vec2 inUv0;
layout(location = 4) in vec2 inUv1;
layout(location = 5) in vec4 inColor;

layout(location = 6) in vec4 rowX;
layout(location = 7) in vec4 rowY;
layout(location = 8) in vec4 rowZ;
layout(location = 9) in uvec2 materialAndTint;

struct Map {
    vec3 toU;
    uint uvSet;
    vec3 toV;
    uint image;
};

struct Material {
    vec4 baseColor;
    vec4 emissiveAndCutoff;
    vec4 factors;
    Map maps[5];
};

layout(set = 0, binding = 1) readonly buffer Materials {
    Material materials[];
};

vec2 uvFor(int slot) {
    if (!HAS_MAP(slot)) {
        return vec2(0.0);
    }
    Map map = materials[materialAndTint.x].maps[slot];
    vec3 uv = vec3(HAS_UV1 && map.uvSet == 1u ? inUv1 : HAS_UV0 ? inUv0 : vec2(0.0), 1.0);
    return vec2(dot(map.toU, uv), dot(map.toV, uv));
}

uint imageFor(int slot) {
    return HAS_MAP(slot) ? materials[materialAndTint.x].maps[slot].image : 0u;
}

vec3 unit(vec3 v) {
    vec3 size = abs(v);
    v /= max(max(size.x, size.y), max(size.z, 1e-37));
    return v * inversesqrt(max(dot(v, v), 1e-12));
}

void main() {
    vec4 local = vec4(inPosition, 1.0);
    vec3 fromEye = vec3(dot(rowX, local), dot(rowY, local), dot(rowZ, local));
    gl_Position = view.toClip * vec4(fromEye, 1.0);
    if (POINTS) {
        gl_PointSize = 1.0;
    }

    if (HAS_NORMAL && !UNLIT) {
        // The cofactors turn a normal as the inverse transpose does, and exist for a flattened transform too.
        mat3 cofactors = mat3(cross(rowY.xyz, rowZ.xyz), cross(rowZ.xyz, rowX.xyz), cross(rowX.xyz, rowY.xyz));
        float handedness = dot(rowX.xyz, cofactors[0]) < 0.0 ? -1.0 : 1.0;
        normal = unit(inNormal * cofactors) * handedness;
        if (HAS_TANGENT && HAS_MAP(NORMAL)) {
            tangent = vec4(unit(inTangent.xyz * mat3(rowX.xyz, rowY.xyz, rowZ.xyz)), inTangent.w * handedness);
        }
    }
    if (HAS_COLOR) {
        vertexColor = inColor;
    }

    baseColor = materials[materialAndTint.x].baseColor;
    baseColorUv = uvFor(BASE_COLOR);
    baseColorImageAndTint = uvec2(imageFor(BASE_COLOR), materialAndTint.y);
    if (MASK || !UNLIT) {
        emissiveAndCutoff = materials[materialAndTint.x].emissiveAndCutoff;
    }
    if (!UNLIT) {
        position = fromEye;
        factors = materials[materialAndTint.x].factors;
        metallicAndNormalUv = vec4(uvFor(METALLIC_ROUGHNESS), uvFor(NORMAL));
        occlusionAndEmissiveUv = vec4(uvFor(OCCLUSION), uvFor(EMISSIVE));
        otherImages = uvec4(imageFor(METALLIC_ROUGHNESS), imageFor(NORMAL), imageFor(OCCLUSION), imageFor(EMISSIVE));
    }
}

// The vertex stage of every part.

#define PASS out
#include "frame.glsl"
#include "constants.glsl"
#include "surface.glsl"

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec4 inTangent;
layout(location = 3) in vec2 inUv0;
layout(location = 4) in vec2 inUv1;
layout(location = 5) in vec4 inColor;

layout(location = 6) in uvec2 partAndTint;

struct Instance {
    vec4 rows[3];
    uint material; // Where its record starts.
};

layout(set = 0, binding = 1) readonly buffer Instances {
    Instance instances[];
};

layout(set = 0, binding = 2) readonly buffer Materials {
    uvec4 materials[];
};

layout(set = 0, binding = 3) readonly buffer TextureTable {
    uint textureTable[];
};

uint material;

vec4 vectorOf(int block) {
    return uintBitsToFloat(materials[material + block]);
}

// A map is two rows of a transform. The first ends in the coordinate set, and the second in the texture and sampler.
vec2 uvFor(int map) {
    if (!HAS(map)) {
        return vec2(0.0);
    }
    vec3 uv = vec3(HAS_UV1 && materials[material + map].w == 1u ? inUv1 : HAS_UV0 ? inUv0 : vec2(0.0), 1.0);
    return vec2(dot(vectorOf(map).xyz, uv), dot(vectorOf(map + 1).xyz, uv));
}

uint imageFor(int map) {
    if (!HAS(map)) {
        return 0u;
    }
    uint textureAndSampler = materials[material + map + 1].w;
    return textureTable[textureAndSampler >> SAMPLER_BITS] | (textureAndSampler & SAMPLER_MASK);
}

vec3 unit(vec3 v) {
    vec3 size = abs(v);
    v /= max(max(size.x, size.y), max(size.z, 1e-37));
    return v * inversesqrt(max(dot(v, v), 1e-12));
}

void main() {
    vec4 rowX = instances[partAndTint.x].rows[0];
    vec4 rowY = instances[partAndTint.x].rows[1];
    vec4 rowZ = instances[partAndTint.x].rows[2];
    material = instances[partAndTint.x].material;

    // The eye comes off the translation first, so that nothing shakes far from the origin.
    precise vec3 fromEye = inPosition * mat3(rowX.xyz, rowY.xyz, rowZ.xyz) + (vec3(rowX.w, rowY.w, rowZ.w) - view.eye);
    gl_Position = view.toClip * vec4(fromEye, 1.0);
    if (POINTS) {
        gl_PointSize = 1.0;
    }

    if (HAS_NORMAL && !UNLIT) {
        // The cofactors turn a normal as the inverse transpose does, and exist for a flattened transform too.
        mat3 cofactors = mat3(cross(rowY.xyz, rowZ.xyz), cross(rowZ.xyz, rowX.xyz), cross(rowX.xyz, rowY.xyz));
        float handedness = dot(rowX.xyz, cofactors[0]) < 0.0 ? -1.0 : 1.0;
        normal = unit(inNormal * cofactors) * handedness;
        if (HAS_TANGENT && HAS(NORMAL_MAP)) {
            tangent = vec4(unit(inTangent.xyz * mat3(rowX.xyz, rowY.xyz, rowZ.xyz)), inTangent.w * handedness);
        }
    }
    if (HAS_COLOR) {
        vertexColor = inColor;
    }

    baseColor = vectorOf(BASE_COLOR);
    baseColorUv = uvFor(BASE_COLOR_MAP);
    baseColorImageAndTint = uvec2(imageFor(BASE_COLOR_MAP), partAndTint.y);
    if (MASK || !UNLIT) {
        emissiveAndCutoff = vectorOf(EMISSIVE_AND_CUTOFF);
    }
    if (!UNLIT) {
        position = fromEye;
        factors = vectorOf(FACTORS);
        metallicAndNormalUv = vec4(uvFor(METALLIC_ROUGHNESS_MAP), uvFor(NORMAL_MAP));
        occlusionAndEmissiveUv = vec4(uvFor(OCCLUSION_MAP), uvFor(EMISSIVE_MAP));
        otherImages = uvec4(
            imageFor(METALLIC_ROUGHNESS_MAP), imageFor(NORMAL_MAP), imageFor(OCCLUSION_MAP), imageFor(EMISSIVE_MAP));
    }
}

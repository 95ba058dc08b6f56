// The vertex stage of every part.

#extension GL_EXT_buffer_reference : require
#extension GL_EXT_buffer_reference_uvec2 : require

#define PASS out
#include "frame.glsl"
#include "constants.glsl"
#include "surface.glsl"
#include "materials.glsl"

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;
layout(location = 2) in vec4 inTangent;
layout(location = 3) in vec2 inUv0;
layout(location = 4) in vec2 inUv1;
layout(location = 5) in vec4 inColor;

layout(location = 6) in uvec2 partAndTint;

// A blended part is drawn by two pipelines, which must agree on its depth.
invariant gl_Position;

struct Instance {
    vec4 rows[3];
    uint material; // Where its record starts.
    uint pose; // The same, if it is deformed.
};

layout(set = 0, binding = 0) readonly buffer Instances {
    Instance instances[];
};

struct Attributes {
    vec3 position;
    vec3 normal;
    vec4 tangent;
    vec4 uv;
    vec4 color;
};

#include "deform.glsl"
#ifdef GAME_VERTEX
#include "sampling.glsl"
#include "custom.glsl"
#endif

// As unit, for a vector of any length.
vec3 direction(vec3 v) {
    return unit(v / max(largest(abs(v)), 1e-37));
}

void passMaterial(vec4 uv) {
    if (HAS(BASE_COLOR)) {
        baseColor = vectorOf(BASE_COLOR);
    }
    baseColorUv = uvFor(BASE_COLOR_MAP, uv);
    baseColorImageAndTint = uvec2(imageFor(BASE_COLOR_MAP), partAndTint.y);
    if (MASK || !UNLIT) {
        emissiveAndCutoff = vectorOf(EMISSIVE_AND_CUTOFF);
    }
    if (!UNLIT) {
        factors = HAS(FACTORS) ? vectorOf(FACTORS) : vec4(0.0);
        metallicAndNormalUv = vec4(uvFor(METALLIC_ROUGHNESS_MAP, uv), uvFor(NORMAL_MAP, uv));
        occlusionAndEmissiveUv = vec4(uvFor(OCCLUSION_MAP, uv), uvFor(EMISSIVE_MAP, uv));
        otherImages = uvec4(
            imageFor(METALLIC_ROUGHNESS_MAP), imageFor(NORMAL_MAP), imageFor(OCCLUSION_MAP), imageFor(EMISSIVE_MAP));
    }
}

void main() {
    vec4 rowX = instances[partAndTint.x].rows[0];
    vec4 rowY = instances[partAndTint.x].rows[1];
    vec4 rowZ = instances[partAndTint.x].rows[2];
    material = instances[partAndTint.x].material;
    mat3 rows = mat3(rowX.xyz, rowY.xyz, rowZ.xyz);
    mat3 turn = rows;

    vec2 uv0 = HAS_UV0 ? inUv0 : vec2(0.0);
    Attributes vertex = Attributes(inPosition, inNormal, inTangent, vec4(uv0, HAS_UV1 ? inUv1 : uv0), inColor);
    if (SKINNED || MORPHED != 0) {
        mat3x4 skin = deform(instances[partAndTint.x].pose, vertex);
        if (SKINNED) {
            vertex.position = vec4(vertex.position, 1.0) * skin;
            turn = mat3(skin) * rows;
        }
    }

    // The eye comes off the translation first, so that nothing shakes far from the origin.
    precise vec3 fromEye = vertex.position * rows + (vec3(rowX.w, rowY.w, rowZ.w) - view.eye);
    // The cofactors turn a normal as the inverse transpose does, and exist for a flattened transform too.
    mat3 cofactors = mat3(cross(turn[1], turn[2]), cross(turn[2], turn[0]), cross(turn[0], turn[1]));
    float handedness = dot(turn[0], cofactors[0]) < 0.0 ? -1.0 : 1.0;
    vertex.normal = HAS_NORMAL ? direction(vertex.normal * cofactors) * handedness : vec3(0.0);
#ifdef GAME_VERTEX
    vec3 inWorld = fromEye + view.eye;
    Vertex own = Vertex(inWorld, vertex.normal, vertex.uv.xy, vertex.uv.zw, HAS_COLOR ? vertex.color : vec4(1.0), inPosition);
    enterGameShader();
    game_vertex(own);
    fromEye += own.position - inWorld;
    vertex = Attributes(vertex.position, own.normal, vertex.tangent, vec4(own.uv, own.uv1), own.color);
#endif

    gl_Position = view.toClip * vec4(fromEye, 1.0);
    if (SHADOW_CASTER && !DEPTH_CLAMP && view.parallel > 0.0) {
        // What is nearer the sun than a cascade's box casts from the front of the box.
        gl_Position.z = min(gl_Position.z, 1.0);
    }
    if (POINTS) {
        gl_PointSize = 1.0;
    }

    if (!UNLIT) {
        position = fromEye;
    }
    if (HAS_NORMAL && !UNLIT) {
        normal = vertex.normal;
        if (HAS_TANGENT && (HAS(NORMAL_MAP) || LAYERED)) {
            tangent = vec4(direction(vertex.tangent.xyz * turn), vertex.tangent.w * handedness);
        }
    }
    if (PASSES_COLOR) {
        vertexColor = vertex.color;
    }
    passMaterial(vertex.uv);
    if (LAYERED) {
        float scale = sqrt((dot(turn[0], turn[0]) + dot(turn[1], turn[1]) + dot(turn[2], turn[2])) / 3.0);
        bothUvSets = vertex.uv;
        materialAndScale = uvec2(material, floatBitsToUint(scale));
    }
}

// One view's environment and lights, as LightingUniforms.java writes them.

const int MOST_GLOBAL_LIGHTS = 256;
const int MOST_CASCADES = 4;
const int MOST_SHADOWED_LIGHTS = 8;

struct Light {
    vec3 position;
    float inverseRange; // Negative for a directional light.
    vec3 direction;
    float coneScale;
    vec3 color;
    float coneOffset;
};

layout(set = 1, binding = 0) uniform Lighting {
    vec3 zenith;
    float exposure;
    vec3 horizon;
    float inverseHazeDistance;
    vec3 ground;
    float lastMapLevel; // 0 where the sky is a formula.
    vec3 sunColor;
    float shadowDistance;
    vec3 sunDirection;
    float shadowTexel; // One over a shadow map's side.
    vec4 viewport; // The corner, and one over the size.
    vec4 irradiance[9];

    int lightCount;
    int shadowedLights; // They stand first.
    int cascadeCount;
    int firstCascadeLayer;
    uvec4 clusterGrid; // Columns, rows and slices; then where the cells start in the light buffer. No columns, no clusters.
    vec2 clusterDepths; // Where the first slice starts, and one over the depth of them all.
    uint firstClusteredLight;
    float sunGlow; // 0 where a directional light stands in for the sun.
    mat3 toSunSpace;
    vec4 cascades[MOST_CASCADES]; // The centre in the sun's space, and one over half the side.
    vec4 lightShadows[MOST_SHADOWED_LIGHTS]; // The first tile, the slope (negative for a cube), near and far.
    Light lights[MOST_GLOBAL_LIGHTS]; // Those that every pixel tries.
} lighting;

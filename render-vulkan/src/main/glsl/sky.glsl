// The light from far away: a formula, or an environment map.

#include "lighting.glsl"
#include "tonemap.glsl"

layout(set = 1, binding = 1) uniform samplerCube environmentMap;

bool hasMap() {
    return ENVIRONMENT_MAPS && lighting.lastMapLevel > 0.0;
}

// A blur of 0 gives a mirror's image, and 1 the mean over a whole hemisphere.
vec3 skyFormula(vec3 direction, float blur) {
    float height = direction.y;
    float upwards = clamp(height, 0.0, 1.0);
    vec3 above = mix(lighting.horizon, lighting.zenith, mix(1.0 - fourthPower(1.0 - upwards), 0.55 + 0.35 * upwards, blur));
    return mix(lighting.ground, above, clamp(0.5 + 0.5 * height / mix(0.02, 1.0, blur), 0.0, 1.0));
}

// What a white matt surface returns.
vec3 irradiance(vec3 n) {
    if (!hasMap()) {
        return skyFormula(n, 1.0);
    }
    vec4 c[9] = lighting.irradiance;
    vec4 sum = c[0] + c[1] * n.y + c[2] * n.z + c[3] * n.x + c[4] * (n.x * n.y) + c[5] * (n.y * n.z)
        + c[6] * (3.0 * n.z * n.z - 1.0) + c[7] * (n.x * n.z) + c[8] * (n.x * n.x - n.y * n.y);
    return max(sum.rgb, 0.0);
}

// What a white metal returns. The rougher it is, the more its reflection leans to the normal.
vec3 radiance(vec3 n, vec3 toEye, float roughness) {
    float blur = roughness * roughness;
    if (hasMap()) {
        vec3 mirrored = mix(reflect(-toEye, n), n, blur * blur) + n * 1e-4;
        return textureLod(environmentMap, mirrored, lighting.lastMapLevel * roughness * (2.0 - roughness)).rgb;
    }
    return skyFormula(normalize(mix(reflect(-toEye, n), n, blur * 0.75) + n * 1e-4), blur);
}

// The sky behind the scene. In the formula, the horizon melts into the ground, and the air glows around the sun.
vec3 backdrop(vec3 direction, float blur) {
    if (hasMap()) {
        return textureLod(environmentMap, direction, lighting.lastMapLevel * blur).rgb;
    }
    vec3 above = mix(lighting.horizon, lighting.zenith, 1.0 - fourthPower(1.0 - clamp(direction.y + 0.1, 0.0, 1.0)));
    float glow = max(dot(direction, -lighting.sunDirection), 0.0);
    glow *= glow;
    glow *= glow;
    return mix(lighting.ground, above + lighting.sunColor * (lighting.sunGlow * glow * glow), smoothstep(-0.55, 0.0, direction.y));
}

// What the colour attachment holds for some light. An HDR target is tone mapped later.
vec3 toPixel(vec3 light) {
    return HDR ? min(light * lighting.exposure, BRIGHTEST) : toneMap(light * lighting.exposure);
}

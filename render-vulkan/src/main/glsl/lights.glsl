// Sums the sun, the global lights, and the lights of the pixel's cluster.

// Two views of one buffer, which LightingUniforms.java writes: lights, and for each cluster its list of them.
layout(set = 0, binding = 5) readonly buffer LightVectors {
    vec4 lightVectors[];
};

layout(set = 0, binding = 5) readonly buffer LightWords {
    uint lightWords[];
};

// KHR_lights_punctual: the inverse square, and a window that ends at the range.
float falloff(vec3 toLight, float inverseRange) {
    float distance2 = max(dot(toLight, toLight), 1e-8);
    float reach2 = distance2 * inverseRange * inverseRange;
    return clamp(1.0 - reach2 * reach2, 0.0, 1.0) / distance2;
}

float cone(vec3 toLight, vec3 direction, float scale, float offset) {
    float share = clamp(dot(direction, -toLight) * scale + offset, 0.0, 1.0);
    return share * share;
}

vec3 fromCluster(Shading s, vec3 place, float below) {
    uvec3 grid = lighting.clusterGrid.xyz;
    float depth = (dot(place, view.forward) - lighting.clusterDepths.x) * lighting.clusterDepths.y;
    vec3 share = vec3((gl_FragCoord.xy - lighting.viewport.xy) * lighting.viewport.zw, sqrt(clamp(depth, 0.0, 1.0)));
    uvec3 cell = min(uvec3(share * vec3(grid)), grid - 1u);
    uint at = lighting.clusterGrid.w + (cell.z * grid.y + cell.y) * grid.x + cell.x;
    uint lists = lighting.clusterGrid.w + grid.x * grid.y * grid.z + 1u;
    vec3 sum = vec3(0.0);
    for (uint i = lightWords[at], end = lightWords[at + 1u]; i < end; i++) {
        uint light = lighting.firstClusteredLight + 3u * lightWords[lists + i];
        vec4 positionAndRange = lightVectors[light];
        vec3 toLight = positionAndRange.xyz - place;
        float strength = falloff(toLight, positionAndRange.w);
        if (strength > 0.0) {
            vec4 color = lightVectors[light + 2u];
            toLight = unit(toLight);
            // Only a point light has an offset of 1.
            if (color.w < 1.0) {
                vec4 direction = lightVectors[light + 1u];
                strength *= cone(toLight, direction.xyz, direction.w, color.w);
            }
            sum += color.rgb * strength * reflected(s, toLight, below);
        }
    }
    return sum;
}

// Shadows are looked up along `plain`, the normal before any map has bent it.
vec3 fromLights(Shading s, vec3 place, vec3 plain, float below) {
    vec3 sum = lighting.sunColor * reflected(s, -lighting.sunDirection, below);
    if (SHADOWS && lighting.cascadeCount > 0 && largest(sum) > 0.0) {
        sum *= sunShadow(place, plain);
    }
    for (int i = 0; i < lighting.lightCount; i++) {
        Light light = lighting.lights[i];
        vec3 toLight = light.inverseRange < 0.0 ? -light.direction : light.position - place;
        float strength = light.inverseRange < 0.0 ? 1.0 : falloff(toLight, light.inverseRange);
        toLight = unit(toLight);
        strength *= cone(toLight, light.direction, light.coneScale, light.coneOffset);
        if (SHADOWS && i < lighting.shadowedLights && strength > 0.0) {
            strength *= lightShadow(i, place, plain);
        }
        sum += light.color * strength * reflected(s, toLight, below);
    }
    return lighting.clusterGrid.x > 0u ? sum + fromCluster(s, place, below) : sum;
}

// How much of a light reaches a point. ShadowPlanner.java lays the maps out: a layer of one image for each cascade, and a
// quarter of a layer for a spot light or for each face of a point light's cube.

layout(set = 1, binding = 3) uniform sampler2DArrayShadow shadowMaps;

// Four filtered comparisons make a tent of three texels.
float filtered(vec2 uv, float layer, float depth) {
    vec2 reach = vec2(0.5, -0.5) * lighting.shadowTexel;
    // A few steps of a 16-bit depth.
    vec4 at = vec4(uv, layer, depth + 3.0 / 65535.0);
    vec2 none = vec2(0.0);
    return 0.25 * (textureGrad(shadowMaps, at + vec4(reach.xx, none), none, none)
        + textureGrad(shadowMaps, at + vec4(reach.xy, none), none, none)
        + textureGrad(shadowMaps, at + vec4(reach.yx, none), none, none)
        + textureGrad(shadowMaps, at + vec4(reach.yy, none), none, none));
}

// How many texels to lift a point off its surface, so that the filter finds no part of that surface in front of it. Unlike
// a bias in depth, this opens no gap at the foot of a wall.
float lift(float cosine) {
    return 0.25 + 1.9 * sqrt(max(1.0 - cosine * cosine, 0.0));
}

// The first cascade that holds the point decides. Near its edge it gives way to the next.
float sunShadow(vec3 place, vec3 n) {
    vec3 point = place * lighting.toSunSpace;
    vec3 normal = n * lighting.toSunSpace;
    vec3 lifted = normal * (lift(normal.z) * 2.0 * lighting.shadowTexel);
    float left = 1.0 - smoothstep(0.9, 1.0, dot(place, view.forward) / lighting.shadowDistance);
    float shade = 0.0;
    for (int i = 0; i < lighting.cascadeCount && left > 0.0; i++) {
        vec3 inBox = (point - lighting.cascades[i].xyz) * lighting.cascades[i].w + lifted;
        float share = left * clamp((0.99 - largest(abs(inBox))) * 20.0, 0.0, 1.0);
        if (share > 0.0) {
            vec3 inMap = inBox * vec3(0.5, -0.5, -0.5) + 0.5;
            shade += share * (1.0 - filtered(inMap.xy, float(lighting.firstCascadeLayer + i), inMap.z));
            left -= share;
        }
    }
    return 1.0 - shade;
}

float lightShadow(int index, vec3 place, vec3 n) {
    vec4 map = lighting.lightShadows[index];
    float slope = abs(map.y);
    vec3 away = place - lighting.lights[index].position;
    away += n * (lift(dot(n, unit(away))) * 4.0 * slope * lighting.shadowTexel * length(away));

    vec3 forward = lighting.lights[index].direction;
    int tile = int(map.x);
    if (map.y < 0.0) {
        vec3 size = abs(away);
        int axis = size.x == largest(size) ? 0 : size.y >= size.z ? 1 : 2;
        forward = vec3(equal(ivec3(axis), ivec3(0, 1, 2))) * sign(away);
        tile += 2 * axis + (dot(forward, vec3(1.0)) < 0.0 ? 1 : 0);
    }
    vec3 right = unit(cross(forward, abs(forward.y) > 0.9 ? vec3(0.0, 0.0, 1.0) : vec3(0.0, 1.0, 0.0)));
    float depth = dot(away, forward);
    if (depth <= map.z || depth >= map.w) {
        return 1.0;
    }
    vec2 inTile = vec2(dot(away, right), -dot(away, cross(right, forward))) / (depth * slope) * 0.25;
    float edge = 0.25 - 1.5 * lighting.shadowTexel;
    vec2 uv = clamp(inTile, -edge, edge) + 0.25 + 0.5 * vec2(tile & 1, (tile >> 1) & 1);
    return filtered(uv, float(tile >> 2), map.z * (map.w - depth) / (depth * (map.w - map.z)));
}

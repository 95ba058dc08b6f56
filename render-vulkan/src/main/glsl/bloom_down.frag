#version 460
// Halves a picture with a filter four texels wide. The first step, with an amount of 1, keeps only light beyond white.

#include "screen.glsl"

vec4 weighted(vec4 color) {
    if (screen.amount == 0.0) {
        return vec4(color.rgb, 1.0);
    }
    float peak = max(color.r, max(color.g, color.b));
    vec3 excess = color.rgb * (max(peak - 1.0, 0.0) / max(peak, 1.0));
    // One very bright pixel would flicker as it moves, so it counts for less.
    return vec4(excess, 1.0) / (1.0 + peak / 16.0);
}

void main() {
    vec4 sum = weighted(near(-0.75, -0.75)) + weighted(near(0.75, -0.75)) + weighted(near(-0.75, 0.75)) + weighted(near(0.75, 0.75));
    pixel = vec4(sum.rgb / sum.a, 1.0);
}

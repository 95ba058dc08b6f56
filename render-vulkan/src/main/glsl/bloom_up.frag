#version 460
// Doubles a picture with a tent filter, to be blended by an amount over the one that it was made from.

#include "screen.glsl"

void main() {
    vec4 sum = near(-0.6, -0.6) + near(0.6, -0.6) + near(-0.6, 0.6) + near(0.6, 0.6);
    pixel = vec4(sum.rgb * 0.25, screen.amount);
}

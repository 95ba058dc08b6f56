#version 460
// A vertex's colour is interpolated in sRGB, as UI libraries expect of their gradients.

#extension GL_EXT_nonuniform_qualifier : require

#include "overlay.glsl"
#include "sampling.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 color;
layout(location = 2) flat in uint image;

layout(location = 0) out vec4 pixel;

void main() {
    vec3 curved = pow((color.rgb + 0.055) / 1.055, vec3(2.4));
    pixel = vec4(mix(curved, color.rgb / 12.92, lessThan(color.rgb, vec3(0.04045))), color.a);
    // The image is the same all over a triangle, so derivatives still hold in this branch.
    if (image != PLAIN) {
        pixel *= texture(SAMPLED(image), uv);
    }
}

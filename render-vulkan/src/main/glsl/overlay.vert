#version 460
// The overlay's triangles, in pixels from the top left.

#include "overlay.glsl"

layout(push_constant) uniform Picture {
    vec2 size;
} picture;

layout(set = 0, binding = 2) readonly buffer TextureTable {
    uint textureTable[];
};

layout(location = 0) in vec4 positionAndUv;
layout(location = 1) in uvec2 colorAndImage;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 color;
layout(location = 2) flat out uint image;

void main() {
    gl_Position = vec4(positionAndUv.xy / picture.size * 2.0 - 1.0, 0.0, 1.0);
    uv = positionAndUv.zw;
    color = unpackUnorm4x8(colorAndImage.x).bgra;
    image = colorAndImage.y;
    if (image != PLAIN) {
        image = textureTable[image >> SAMPLER_BITS] | (image & SAMPLER_MASK);
    }
}

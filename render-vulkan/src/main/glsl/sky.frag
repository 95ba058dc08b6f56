#version 460

#include "frame.glsl"
#include "sky.glsl"

layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 pixel;

void main() {
    pixel = vec4(toneMap(backdrop(normalize(direction))), 1.0);
}

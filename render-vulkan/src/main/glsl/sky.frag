#version 460

#include "frame.glsl"
#include "sky.glsl"

layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 pixel;

void main() {
    pixel = vec4(toPixel(backdrop(normalize(direction), 0.0)), 1.0);
}

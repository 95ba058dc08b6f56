#version 460
#include "poster.glsl"

layout(constant_id = 0) const int SLOTS = 1;
layout(binding = 0) uniform sampler nearest;
layout(binding = 1) uniform texture2D posters[SLOTS];

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = texture(sampler2D(posters[draw.slot], nearest), uv);
}

#version 460
#include "poster.glsl"

layout(location = 0) out vec2 uv;

void main() {
    vec4 corner = draw.quad.corners[gl_VertexIndex];
    uv = corner.zw;
    gl_Position = vec4(2 * vec2(corner.x - draw.left, corner.y) / draw.span - vec2(1, 0), 0, 1);
}

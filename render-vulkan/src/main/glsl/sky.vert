#version 460

#include "frame.glsl"

layout(location = 0) out vec3 direction;

// One triangle over the whole view, at the far plane.
void main() {
    vec2 corner = vec2((gl_VertexIndex << 1) & 2, gl_VertexIndex & 2) * 2.0 - 1.0;
    direction = view.forward + view.right * corner.x - view.up * corner.y;
    gl_Position = vec4(corner, 0.0, 1.0);
}

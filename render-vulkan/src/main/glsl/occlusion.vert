#version 460
// A part's bounding box, for the occlusion test: the three faces that meet at its corner nearest the eye.
#include "frame.glsl"

layout(location = 0) in vec3 center; // Relative to the eye.
layout(location = 1) in vec3 halfSize;

layout(location = 0) flat out uint box;

void main() {
    int face = gl_VertexIndex / 6;
    int corner = gl_VertexIndex % 6;
    vec3 onFace = vec3(1.0, ((0x16 >> corner) & 1) * 2 - 1, ((0x34 >> corner) & 1) * 2 - 1);
    vec3 unit = face == 0 ? onFace : face == 1 ? onFace.zxy : onFace.yzx;
    vec3 away = view.parallel > 0.0 ? view.forward : center;
    vec3 towardsEye = mix(vec3(1.0), vec3(-1.0), greaterThan(away, vec3(0.0)));
    gl_Position = view.toClip * vec4(center + unit * towardsEye * halfSize, 1.0);
    box = uint(gl_InstanceIndex);
}

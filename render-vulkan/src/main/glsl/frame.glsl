// What is the same for a whole frame, and for a whole view. Positions in shaders are relative to the eye.

// The constants of RenderMode.java.
layout(constant_id = 100) const bool HDR = false;
layout(constant_id = 101) const bool MULTISAMPLED = false;
layout(constant_id = 102) const bool SHADOWS = false;
layout(constant_id = 103) const bool ENVIRONMENT_MAPS = false;
layout(constant_id = 104) const bool DEPTH_CLAMP = false;

layout(push_constant) uniform View {
    mat4 toClip;
    vec3 eye;
    float time;
    vec3 forward;
    float parallel; // 1 for an orthographic lens.
    vec3 right; // From the middle of the picture to its edge, one unit ahead.
    vec3 up;
} view;

vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
}

// Not every compiler turns pow into multiplications.
float fourthPower(float x) {
    return (x * x) * (x * x);
}

float largest(vec3 v) {
    return max(v.x, max(v.y, v.z));
}

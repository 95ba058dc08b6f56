// What is the same for a whole frame, and for a whole view. Positions in shaders are relative to the eye.

const int MOST_LIGHTS = 256;

struct Light {
    vec3 position;
    float inverseRange; // Negative for a directional light.
    vec3 direction;
    float coneScale;
    vec3 color;
    float coneOffset;
};

layout(set = 0, binding = 0) uniform Frame {
    vec3 zenith;
    float exposure;
    vec3 horizon;
    float inverseHazeDistance;
    vec3 ground;
    int lightCount;
    vec3 sunColor;
    vec3 sunDirection;
    Light lights[MOST_LIGHTS];
} frame;

layout(push_constant) uniform View {
    mat4 toClip;
    vec3 eye;
    vec3 forward;
    float parallel; // 1 for an orthographic lens.
    vec3 right; // From the middle of the picture to its edge, one unit ahead.
    vec3 up;
} view;

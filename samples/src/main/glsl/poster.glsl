#extension GL_EXT_buffer_reference : require

// A corner is its place on the wall, in metres, and its texture coordinates.
layout(buffer_reference, std430) readonly buffer Quad {
    vec4 corners[4];
};

layout(push_constant) uniform Draw {
    Quad quad;
    float left;
    float span;
    uint slot;
} draw;

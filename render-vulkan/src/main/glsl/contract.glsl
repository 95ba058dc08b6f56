// What a game's own shader sees: version 1 of the contract in docs/shaders.md. A member may be added, and none may go.
// Positions and directions are in the world.

struct Vertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
    vec2 uv1;
    vec4 color;
    vec3 meshPosition;
};

struct Surface {
    vec4 color;
    float metallic;
    float roughness;
    float occlusion;
    vec3 emissive;
    vec3 normal;
    vec3 position;
    vec3 toEye;
    vec2 uv;
    vec2 uv1;
};

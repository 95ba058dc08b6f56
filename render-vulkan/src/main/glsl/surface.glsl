// What the vertex stage hands to the fragment stage. The material travels this way too: a flat input is much cheaper
// than a buffer read on a software driver, and no dearer elsewhere.

layout(location = 0) PASS vec3 position;
layout(location = 1) PASS vec3 normal;
layout(location = 2) PASS vec4 tangent;
layout(location = 3) centroid PASS vec4 vertexColor; // Under MSAA, the middle of a pixel can be outside the triangle.
layout(location = 4) PASS vec2 baseColorUv;
layout(location = 5) PASS vec4 metallicAndNormalUv;
layout(location = 6) PASS vec4 occlusionAndEmissiveUv;
layout(location = 7) flat PASS vec4 baseColor;
layout(location = 8) flat PASS vec4 emissiveAndCutoff;
layout(location = 9) flat PASS vec4 factors; // Metalness, roughness, normal scale, occlusion strength.
layout(location = 10) flat PASS uvec2 baseColorImageAndTint;
layout(location = 11) flat PASS uvec4 otherImages;

// Only for LAYERED materials, whose fragment stage reads the rest of the record itself.
layout(location = 12) PASS vec4 bothUvSets;
layout(location = 13) flat PASS uvec2 materialAndScale;

// A game's vertex function can colour a mesh that has no colours.
#ifdef GAME_VERTEX
#define PASSES_COLOR true
#else
#define PASSES_COLOR HAS_COLOR
#endif

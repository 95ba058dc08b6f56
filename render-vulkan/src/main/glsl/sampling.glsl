// The scene's textures and samplers. Each is named by an image, as materials.glsl gives it.

layout(set = 0, binding = 6) uniform sampler samplers[108];
layout(set = 0, binding = 7) uniform texture2D textures[];

// GLSL cannot keep a combined sampler in a variable.
#define ELEMENT(image) nonuniformEXT(bitfieldExtract(image, int(SAMPLER_BITS), int(ELEMENT_BITS)))
#define SAMPLED(image) nonuniformEXT(sampler2D(textures[ELEMENT(image)], samplers[nonuniformEXT(image & SAMPLER_MASK)]))

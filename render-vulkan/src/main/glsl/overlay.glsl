// An image names a texture and a sampler, as in materials.glsl.

const uint SAMPLER_BITS = 7u;
const uint SAMPLER_MASK = (1u << SAMPLER_BITS) - 1u;
const uint ELEMENT_BITS = 16u;
const uint PLAIN = ~0u;

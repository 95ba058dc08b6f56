// The constants of SurfaceVariant.java. Each pipeline is compiled with only the code that they ask for.
// UNLIT has shaders of its own instead: lavapipe interpolates even the inputs that a constant has made dead.

layout(constant_id = 0) const bool HAS_NORMAL = false;
layout(constant_id = 1) const bool HAS_TANGENT = false;
layout(constant_id = 2) const bool HAS_UV0 = false;
layout(constant_id = 3) const bool HAS_UV1 = false;
layout(constant_id = 4) const bool HAS_COLOR = false;
layout(constant_id = 5) const bool POINTS = false;
layout(constant_id = 6) const bool MASK = false;
layout(constant_id = 7) const bool BLEND = false;

// Where each MaterialBlock starts in the material's record, in vectors, or -1 if the material has none.
layout(constant_id = 8) const int BASE_COLOR = -1;
layout(constant_id = 9) const int EMISSIVE_AND_CUTOFF = -1;
layout(constant_id = 10) const int FACTORS = -1;
layout(constant_id = 11) const int BASE_COLOR_MAP = -1;
layout(constant_id = 12) const int METALLIC_ROUGHNESS_MAP = -1;
layout(constant_id = 13) const int NORMAL_MAP = -1;
layout(constant_id = 14) const int OCCLUSION_MAP = -1;
layout(constant_id = 15) const int EMISSIVE_MAP = -1;

#define HAS(block) (block >= 0)

// An image is one word: its sampler, its element of the texture array, and the finest level to sample, in sixteenths.
const uint SAMPLER_BITS = 7u;
const uint SAMPLER_MASK = (1u << SAMPLER_BITS) - 1u;
const uint ELEMENT_BITS = 16u;

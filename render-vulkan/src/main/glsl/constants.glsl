// The constants of SurfaceVariant.java. Each pipeline is compiled with only the code that they ask for.
// UNLIT and LAYERED have shaders of their own instead: lavapipe interpolates even the inputs that a constant has made dead.

layout(constant_id = 0) const bool HAS_NORMAL = false;
layout(constant_id = 1) const bool HAS_TANGENT = false;
layout(constant_id = 2) const bool HAS_UV0 = false;
layout(constant_id = 3) const bool HAS_UV1 = false;
layout(constant_id = 4) const bool HAS_COLOR = false;
layout(constant_id = 5) const bool POINTS = false;
layout(constant_id = 6) const bool MASK = false;
layout(constant_id = 7) const bool BLEND = false;
layout(constant_id = 8) const bool SHADELESS = false; // Points or lines with no normals, or a game's unlit shader.
layout(constant_id = 9) const bool SHADOW_CASTER = false;
layout(constant_id = 10) const bool SKINNED = false;
layout(constant_id = 11) const int MORPHED = 0; // A bit for each attribute that morph targets displace.

// Where each MaterialBlock starts in the material's record, in vectors, or -1 if the material has none.
layout(constant_id = 12) const int BASE_COLOR = -1;
layout(constant_id = 13) const int EMISSIVE_AND_CUTOFF = -1;
layout(constant_id = 14) const int FACTORS = -1;
layout(constant_id = 15) const int BASE_COLOR_MAP = -1;
layout(constant_id = 16) const int METALLIC_ROUGHNESS_MAP = -1;
layout(constant_id = 17) const int NORMAL_MAP = -1;
layout(constant_id = 18) const int OCCLUSION_MAP = -1;
layout(constant_id = 19) const int EMISSIVE_MAP = -1;
layout(constant_id = 20) const int SPECULAR = -1;
layout(constant_id = 21) const int SPECULAR_MAP = -1;
layout(constant_id = 22) const int SPECULAR_COLOR_MAP = -1;
layout(constant_id = 23) const int CLEARCOAT = -1;
layout(constant_id = 24) const int CLEARCOAT_MAP = -1;
layout(constant_id = 25) const int CLEARCOAT_ROUGHNESS_MAP = -1;
layout(constant_id = 26) const int CLEARCOAT_NORMAL_MAP = -1;
layout(constant_id = 27) const int SHEEN = -1;
layout(constant_id = 28) const int SHEEN_COLOR_MAP = -1;
layout(constant_id = 29) const int SHEEN_ROUGHNESS_MAP = -1;
layout(constant_id = 30) const int TRANSMISSION = -1;
layout(constant_id = 31) const int TRANSMISSION_MAP = -1;
layout(constant_id = 32) const int VOLUME = -1;
layout(constant_id = 33) const int THICKNESS_MAP = -1;

// Where the parameters and textures of a game's own shader start.
layout(constant_id = 34) const int SHADER_ARGUMENTS = -1;

#define HAS(block) (block >= 0)

// The bits of Variant.java. Each pipeline is compiled with only the code that its bits ask for.
// UNLIT has shaders of its own instead: lavapipe interpolates even the inputs that a constant has made dead.

layout(constant_id = 0) const int VARIANT = 0;

const bool HAS_NORMAL = (VARIANT & (1 << 0)) != 0;
const bool HAS_TANGENT = (VARIANT & (1 << 1)) != 0;
const bool HAS_UV0 = (VARIANT & (1 << 2)) != 0;
const bool HAS_UV1 = (VARIANT & (1 << 3)) != 0;
const bool HAS_COLOR = (VARIANT & (1 << 4)) != 0;
const bool POINTS = (VARIANT & (1 << 6)) != 0;

const int BASE_COLOR = 0;
const int METALLIC_ROUGHNESS = 1;
const int NORMAL = 2;
const int OCCLUSION = 3;
const int EMISSIVE = 4;
#define HAS_MAP(slot) ((VARIANT & (1 << (7 + slot))) != 0)

const bool MASK = (VARIANT & (1 << 13)) != 0;
const bool BLEND = (VARIANT & (1 << 14)) != 0;

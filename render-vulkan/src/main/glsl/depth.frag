#version 460
// Writes only depth: of a shadow caster's texels that are more there than not, or of a blended part's solid ones.

#include "textures.glsl"

void main() {
    if (surfaceColor().a < (MASK ? emissiveAndCutoff.w : SHADOW_CASTER ? 0.5 : 0.995)) {
        discard;
    }
}

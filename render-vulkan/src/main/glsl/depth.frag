#version 460

#include "textures.glsl"

void main() {
    discardHoles(surfaceColor().a);
}

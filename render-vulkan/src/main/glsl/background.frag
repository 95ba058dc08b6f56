#version 460
// Copies the picture so far as light, for glass to look through. An 8-bit picture has an alpha of 1 all over.

#include "screen.glsl"

void main() {
    vec4 color = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    pixel = vec4(mix(color.rgb, inverseToneMap(min(color.rgb, 1.0)), color.a), 1.0);
}

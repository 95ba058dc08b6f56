#version 460
// Turns the HDR target into the picture, with an amount of bloom.

#include "screen.glsl"

void main() {
    vec4 color = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    if (screen.amount > 0.0) {
        color.rgb += screen.amount * textureLod(secondSource, uv, 0.0).rgb;
    }
    pixel = vec4(mix(toneMap(color.rgb), color.rgb, color.a), 1.0);
}

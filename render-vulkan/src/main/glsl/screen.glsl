// What a ScreenDraw gives its fragment shader.
// In an HDR target, alpha is the share of a pixel that is unlit: a finished colour, which is not to be tone mapped.

#include "tonemap.glsl"

layout(set = 1, binding = 4) uniform sampler2D source;
layout(set = 1, binding = 5) uniform sampler2D secondSource;

layout(push_constant) uniform Screen {
    float amount;
} screen;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

// The source, so many of its texels away.
vec4 near(float x, float y) {
    return textureLod(source, uv + vec2(x, y) / vec2(textureSize(source, 0)), 0.0);
}

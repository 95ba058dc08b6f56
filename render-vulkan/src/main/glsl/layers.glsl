// Reads the factors and maps of glTF's material extensions, and finds the light behind a glass.

// The view's opaque parts and sky, as exposed light, with mip levels for rough glass.
layout(set = 1, binding = 4) uniform sampler2D backgroundCopy;

vec4 mapped(int map) {
    return HAS(map) ? texel(imageFor(map), uvFor(map, bothUvSets)) : vec4(1.0);
}

void addLayers(inout Shading s, vec3 front, float side) {
    if (HAS(SPECULAR)) {
        s.reflectance = min(vectorOf(SPECULAR).rgb * mapped(SPECULAR_COLOR_MAP).rgb, 1.0);
        s.specular = vectorOf(SPECULAR).a * mapped(SPECULAR_MAP).a;
    }
    if (HAS(CLEARCOAT)) {
        vec4 coat = vectorOf(CLEARCOAT);
        s.coat = coat.x * mapped(CLEARCOAT_MAP).r;
        s.coatRoughness = coat.y * mapped(CLEARCOAT_ROUGHNESS_MAP).g;
        if (HAS(CLEARCOAT_NORMAL_MAP)) {
            s.coatNormal = side * bent(front, mapped(CLEARCOAT_NORMAL_MAP).xyz, uvFor(CLEARCOAT_NORMAL_MAP, bothUvSets), coat.z);
        }
    }
    if (HAS(SHEEN)) {
        s.sheen = vectorOf(SHEEN).rgb * mapped(SHEEN_COLOR_MAP).rgb;
        s.sheenRoughness = vectorOf(SHEEN).a * mapped(SHEEN_ROUGHNESS_MAP).a;
    }
    if (HAS(TRANSMISSION)) {
        s.transmission = vectorOf(TRANSMISSION).x * mapped(TRANSMISSION_MAP).r;
    }
}

// Follows the refracted ray through the volume, and looks the place where it leaves up in the picture so far.
vec3 lightBehind(Shading s) {
    float ior = vectorOf(TRANSMISSION).y;
    vec3 leaves = position;
    vec3 left = vec3(1.0);
    if (HAS(VOLUME)) {
        vec4 volume = vectorOf(VOLUME); // Absorption for each unit of the world, then thickness.
        float path = volume.w * mapped(THICKNESS_MAP).g * uintBitsToFloat(materialAndScale.y);
        leaves += unit(refract(-s.toEye, s.normal, 1.0 / ior)) * path;
        left = exp(-volume.rgb * path);
    }
    vec4 clip = view.toClip * vec4(leaves, 1.0);
    vec2 size = 1.0 / lighting.viewport.zw;
    vec2 pixel = lighting.viewport.xy + clamp((clip.xy / max(clip.w, 1e-6) * 0.5 + 0.5) * size, vec2(0.5), size - 0.5);
    vec2 texelSize = 1.0 / vec2(textureSize(backgroundCopy, 0));
    // An index of 1 bends nothing, however rough the surface.
    float level = log2(size.x) * s.roughness * clamp(2.0 * ior - 2.0, 0.0, 1.0);
    // Four taps hide the square texels of the small levels.
    vec2 reach = vec2(0.5, -0.5) * (exp2(level) - 1.0);
    vec3 sum = textureLod(backgroundCopy, (pixel + reach.xx) * texelSize, level).rgb
        + textureLod(backgroundCopy, (pixel + reach.xy) * texelSize, level).rgb
        + textureLod(backgroundCopy, (pixel + reach.yx) * texelSize, level).rgb
        + textureLod(backgroundCopy, (pixel + reach.yy) * texelSize, level).rgb;
    return left * sum * (0.25 / max(lighting.exposure, 1e-20));
}

// The sky as a formula, and the way from light to a pixel.

// The light from a direction. A blur of 0 gives a mirror's image, and 1 the mean over a whole hemisphere.
vec3 skyLight(vec3 direction, float blur) {
    float height = direction.y;
    float upwards = clamp(height, 0.0, 1.0);
    vec3 above = mix(frame.horizon, frame.zenith, mix(1.0 - pow(1.0 - upwards, 4.0), 0.55 + 0.35 * upwards, blur));
    return mix(frame.ground, above, clamp(0.5 + 0.5 * height / mix(0.02, 1.0, blur), 0.0, 1.0));
}

// The sky behind the scene: the horizon melts into the ground, and the air glows around the sun.
vec3 backdrop(vec3 direction) {
    vec3 above = mix(frame.horizon, frame.zenith, 1.0 - pow(1.0 - clamp(direction.y + 0.1, 0.0, 1.0), 4.0));
    float glow = max(dot(direction, -frame.sunDirection), 0.0);
    glow *= glow;
    glow *= glow;
    return mix(frame.ground, above + frame.sunColor * (0.12 * glow * glow), smoothstep(-0.55, 0.0, direction.y));
}

// The Khronos PBR Neutral curve: base colours come out true, and only highlights are squeezed and paled.
vec3 toneMap(vec3 light) {
    const float REFLECTANCE = 0.04;
    const float KNEE = 0.8 - REFLECTANCE;
    const float PALING = 0.15;
    vec3 color = min(light * frame.exposure, 1e6);
    float lowest = min(min(color.r, min(color.g, color.b)), 2.0 * REFLECTANCE);
    color -= lowest - lowest * lowest / (4.0 * REFLECTANCE);
    float peak = max(max(color.r, color.g), max(color.b, KNEE));
    float squeezed = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    return mix(vec3(squeezed), color * (squeezed / peak), 1.0 / (PALING * (peak - squeezed) + 1.0));
}

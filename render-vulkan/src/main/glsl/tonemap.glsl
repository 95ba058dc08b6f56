// The Khronos PBR Neutral curve: base colours come out true, and only highlights are squeezed and paled.

const float REFLECTANCE = 0.04;
const float KNEE = 0.8 - REFLECTANCE;
const float PALING = 0.15;

// The largest half float, with room for blending.
const float BRIGHTEST = 60000.0;

vec3 toneMap(vec3 light) {
    vec3 color = min(light, 1e6);
    float lowest = min(min(color.r, min(color.g, color.b)), 2.0 * REFLECTANCE);
    color -= lowest - lowest * lowest / (4.0 * REFLECTANCE);
    float peak = max(max(color.r, color.g), max(color.b, KNEE));
    float squeezed = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    return mix(vec3(squeezed), color * (squeezed / peak), 1.0 / (PALING * (peak - squeezed) + 1.0));
}

// The light that gives a colour. An unlit colour can be brighter and purer than any light gives, and gets the nearest.
vec3 inverseToneMap(vec3 color) {
    float squeezed = max(max(color.r, color.g), max(color.b, KNEE));
    float lowest = min(color.r, min(color.g, color.b));
    float peak = (1.0 - KNEE) * (1.0 - KNEE) / max(1.0 - squeezed, 0.004) - 1.0 + 2.0 * KNEE;
    peak = min(peak, squeezed + lowest / max(squeezed - lowest, 1e-6) / PALING);
    color = max(squeezed + (color - squeezed) * (PALING * (peak - squeezed) + 1.0), 0.0) * (peak / squeezed);
    lowest = min(min(color.r, min(color.g, color.b)), REFLECTANCE);
    return color + sqrt(4.0 * REFLECTANCE * lowest) - lowest;
}

// The material model of glTF 2.0, appendix B, with the layers of its extensions. A surface is a mix of a non-metal and a
// metal, each worked out whole. Sheen lies on that, and the clear coat on top.

const float PI = 3.14159265;

// X is the cosine of the view, and Y roughness. It holds the split sum's scale and bias, then the albedo of sheen.
layout(set = 1, binding = 2) uniform sampler2D brdfTable;

struct Shading {
    vec3 normal;
    vec3 toEye;
    vec3 color;
    float metallic;
    float roughness;
    vec3 reflectance; // The non-metal's, seen head on.
    float specular; // Scales the non-metal's reflection at every angle.
    float transmission;
    vec3 sheen;
    float sheenRoughness;
    float coat;
    float coatRoughness;
    vec3 coatNormal;
};

#define HAS_SHEEN (LAYERED && HAS(SHEEN))
#define HAS_COAT (LAYERED && HAS(CLEARCOAT))

float cosine(vec3 a, vec3 b) {
    return clamp(dot(a, b), 1e-4, 1.0);
}

float grazing(vec3 a, vec3 b) {
    float away = 1.0 - clamp(dot(a, b), 0.0, 1.0);
    return away * fourthPower(away);
}

// GGX with height-correlated Smith visibility, times the cosine of the light.
float specularLobe(vec3 n, vec3 toEye, vec3 toLight, vec3 halfway, float roughness) {
    float lit = clamp(dot(n, toLight), 0.0, 1.0);
    float seen = cosine(n, toEye);
    float facing = clamp(dot(n, halfway), 0.0, 1.0);
    float alpha2 = fourthPower(max(roughness, 0.05));
    float spread = facing * facing * (alpha2 - 1.0) + 1.0;
    float masking = lit * sqrt(mix(seen * seen, 1.0, alpha2)) + seen * sqrt(mix(lit * lit, 1.0, alpha2));
    return (0.5 / PI) * alpha2 * lit / (spread * spread * masking);
}

// The "Charlie" distribution of KHR_materials_sheen, times the cosine of the light.
float sheenLobe(Shading s, vec3 toLight, vec3 halfway) {
    float lit = clamp(dot(s.normal, toLight), 0.0, 1.0);
    float seen = cosine(s.normal, s.toEye);
    float facing = cosine(s.normal, halfway);
    float power = 1.0 / pow(max(s.sheenRoughness, 0.07), 2.0);
    float distribution = (2.0 + power) * pow(max(1.0 - facing * facing, 1e-6), 0.5 * power) / (2.0 * PI);
    return distribution / (4.0 * (lit + seen - lit * seen)) * lit;
}

float sheenAlbedo(Shading s) {
    return textureLod(brdfTable, vec2(cosine(s.normal, s.toEye), max(s.sheenRoughness, 0.07)), 0.0).b;
}

// The share of light that the clear coat reflects, and so keeps from all below it.
float coatShare(Shading s) {
    return HAS_COAT ? s.coat * mix(0.04, 1.0, grazing(s.coatNormal, s.toEye)) : 0.0;
}

// The share of light that gets through the layers.
float belowLayers(Shading s) {
    return (HAS_SHEEN ? max(1.0 - largest(s.sheen) * sheenAlbedo(s), 0.0) : 1.0) * (1.0 - coatShare(s));
}

// The share of one light's illuminance that leaves towards the eye. `below` is belowLayers.
vec3 reflected(Shading s, vec3 toLight, float below) {
    vec3 halfway = toLight + s.toEye;
    halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
    float edge = grazing(s.toEye, halfway);
    float lobe = specularLobe(s.normal, s.toEye, toLight, halfway, s.roughness);
    vec3 fresnel = s.specular * mix(s.reflectance, vec3(1.0), edge);
    float diffuse = (1.0 - largest(fresnel)) * (1.0 - s.transmission) * clamp(dot(s.normal, toLight), 0.0, 1.0) / PI;
    vec3 light = mix(s.color * diffuse + fresnel * lobe, mix(s.color, vec3(1.0), edge) * lobe, s.metallic) * below;
    if (HAS_SHEEN) {
        light += s.sheen * (sheenLobe(s, toLight, halfway) * (1.0 - coatShare(s)));
    }
    if (HAS_COAT) {
        light += coatShare(s) * specularLobe(s.coatNormal, s.toEye, toLight, halfway, s.coatRoughness);
    }
    return light;
}

// The shares of the sky's light that a specular lobe returns: after one bounce, and after more between its microfacets.
struct Reflection {
    vec3 single;
    vec3 multiple;
};

Reflection skyReflection(Shading s, vec3 reflectance, vec2 splitSum) {
    if (!hasMap()) {
        // Schlick's curve, flattened by roughness, is as exact as the formula's sky needs.
        return Reflection(mix(reflectance, max(vec3(1.0 - s.roughness), reflectance), grazing(s.normal, s.toEye)), vec3(0.0));
    }
    vec3 single = reflectance * splitSum.x + splitSum.y;
    float lost = 1.0 - splitSum.x - splitSum.y;
    vec3 mean = mix(reflectance, vec3(1.0), 1.0 / 21.0) * lost;
    return Reflection(single, single * mean / (1.0 - mean));
}

// The sky's light that leaves towards the eye, dimmed by `occlusion`, and what shows of the light `behind` a glass.
vec3 fromSky(Shading s, float below, float occlusion, vec3 behind) {
    vec2 splitSum = hasMap() ? textureLod(brdfTable, vec2(cosine(s.normal, s.toEye), s.roughness), 0.0).rg : vec2(0.0);
    Reflection metal = skyReflection(s, s.color, splitSum);
    Reflection other = skyReflection(s, s.reflectance, splitSum);
    vec3 entering = s.color * (1.0 - s.specular * largest(other.single + other.multiple)) * (1.0 - s.metallic);
    vec3 scattered = mix(s.specular * other.multiple, metal.multiple, s.metallic) + entering * (1.0 - s.transmission);
    vec3 around = irradiance(s.normal);
    vec3 light = (scattered * around
        + mix(s.specular * other.single, metal.single, s.metallic) * radiance(s.normal, s.toEye, s.roughness)) * below;
    if (HAS_SHEEN) {
        light += s.sheen * around * (sheenAlbedo(s) * (1.0 - coatShare(s)));
    }
    if (HAS_COAT) {
        light += coatShare(s) * radiance(s.coatNormal, s.toEye, s.coatRoughness);
    }
    return light * occlusion + entering * behind * (s.transmission * below);
}

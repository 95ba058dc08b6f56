// The metallic-roughness model of glTF 2.0, appendix B.

const float PI = 3.14159265;

struct Surface {
    vec3 normal;
    vec3 toEye;
    vec3 diffuse;
    vec3 specular; // The reflectance when seen head on.
    float roughness;
};

// The share of one light's illuminance that leaves towards the eye.
vec3 reflected(Surface s, vec3 toLight) {
    vec3 halfway = toLight + s.toEye;
    halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
    float lit = clamp(dot(s.normal, toLight), 0.0, 1.0);
    float seen = clamp(dot(s.normal, s.toEye), 1e-4, 1.0);
    float facing = clamp(dot(s.normal, halfway), 0.0, 1.0);
    float alpha2 = pow(max(s.roughness, 0.05), 4.0);

    float spread = facing * facing * (alpha2 - 1.0) + 1.0;
    float distribution = alpha2 / (PI * spread * spread);
    float visibility = 0.5 / (lit * sqrt(mix(seen * seen, 1.0, alpha2)) + seen * sqrt(mix(lit * lit, 1.0, alpha2)));
    vec3 fresnel = mix(s.specular, vec3(1.0), pow(1.0 - clamp(dot(s.toEye, halfway), 0.0, 1.0), 5.0));
    return mix(s.diffuse / PI, vec3(distribution * visibility), fresnel) * lit;
}

// KHR_lights_punctual: the inverse square, a window that ends at the range, and the cone.
vec3 fromLight(Surface s, Light light, vec3 place) {
    if (light.inverseRange < 0.0) {
        return light.color * reflected(s, -light.direction);
    }
    vec3 toLight = light.position - view.eye - place;
    float distance2 = max(dot(toLight, toLight), 1e-8);
    toLight *= inversesqrt(distance2);
    float reach2 = distance2 * light.inverseRange * light.inverseRange;
    float cone = clamp(dot(light.direction, -toLight) * light.coneScale + light.coneOffset, 0.0, 1.0);
    return light.color * (clamp(1.0 - reach2 * reach2, 0.0, 1.0) * cone * cone / distance2) * reflected(s, toLight);
}

// Schlick's curve, flattened by roughness, splits the sky's light between a blurred reflection and the diffuse colour.
vec3 fromSky(Surface s) {
    float grazing = pow(1.0 - clamp(dot(s.normal, s.toEye), 0.0, 1.0), 5.0);
    vec3 fresnel = mix(s.specular, max(vec3(1.0 - s.roughness), s.specular), grazing);
    float blur = s.roughness * s.roughness;
    vec3 mirrored = normalize(mix(reflect(-s.toEye, s.normal), s.normal, blur * 0.75) + s.normal * 1e-4);
    return mix(s.diffuse * skyLight(s.normal, 1.0), skyLight(mirrored, blur), fresnel);
}

// Reads a material's record, which MaterialTable.java writes.

layout(set = 0, binding = 1) readonly buffer Materials {
    uvec4 materials[];
};

layout(set = 0, binding = 2) readonly buffer TextureTable {
    uint textureTable[];
};

// An image is one word: its sampler, its element of the texture array, and the finest level to sample, in sixteenths.
const uint SAMPLER_BITS = 7u;
const uint SAMPLER_MASK = (1u << SAMPLER_BITS) - 1u;
const uint ELEMENT_BITS = 16u;

// Where the record starts.
uint material;

vec4 vectorOf(int block) {
    return uintBitsToFloat(materials[material + block]);
}

// A map is two rows of a transform. The first ends in the coordinate set, and the second in the texture and sampler.
vec2 uvFor(int map, vec4 bothSets) {
    if (!HAS(map)) {
        return vec2(0.0);
    }
    vec3 uv = vec3(HAS_UV1 && materials[material + map].w == 1u ? bothSets.zw : bothSets.xy, 1.0);
    return vec2(dot(vectorOf(map).xyz, uv), dot(vectorOf(map + 1).xyz, uv));
}

uint imageFor(int map) {
    if (!HAS(map)) {
        return 0u;
    }
    uint textureAndSampler = materials[material + map + 1].w;
    return textureTable[textureAndSampler >> SAMPLER_BITS] | (textureAndSampler & SAMPLER_MASK);
}

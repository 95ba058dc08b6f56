// Morphs and skins a vertex. A mesh's joint weights and morph targets follow its indices (DeformLayout.java), and are
// read by address, so there can be any number of both. PoseBuffer.java writes the poses.

layout(buffer_reference, std430, buffer_reference_align = 4) readonly buffer MeshData {
    uint words[];
};

layout(set = 0, binding = 3) readonly buffer Poses {
    uvec4 poses[];
};

vec4 displacement(MeshData data, inout uint at, int attributeBit, int components) {
    vec4 values = vec4(0.0);
    for (int i = 0; (MORPHED & attributeBit) != 0 && i < components; i++) {
        values[i] = uintBitsToFloat(data.words[at++]);
    }
    return values;
}

// Returns the skin's transform, as three rows.
mat3x4 deform(uint pose, inout Attributes vertex) {
    MeshData data = MeshData(poses[pose].xy);
    uint index = uint(gl_VertexIndex) - poses[pose].z;
    uint palette = poses[pose].w;
    uint influences = poses[pose + 1].x;
    uint targets = poses[pose + 1].y;
    uint morphStride = poses[pose + 1].z;

    for (uint i = 0; MORPHED != 0 && i < targets; i++) {
        uint at = poses[pose + 2 + i].x + index * morphStride;
        float weight = uintBitsToFloat(poses[pose + 2 + i].y);
        vertex.position += weight * displacement(data, at, 1, 3).xyz;
        vertex.normal += weight * displacement(data, at, 2, 3).xyz;
        vertex.tangent.xyz += weight * displacement(data, at, 4, 4).xyz;
        vertex.uv.xy += weight * displacement(data, at, 8, 2).xy;
        vertex.uv.zw += weight * displacement(data, at, 16, 2).xy;
        vertex.color += weight * displacement(data, at, 32, 4);
    }

    mat3x4 rows = mat3x4(0.0);
    for (uint i = 0; SKINNED && i < influences; i++) {
        uint jointAndWeight = data.words[index * influences + i];
        uint at = palette + 3 * (jointAndWeight & 0xFFFFu);
        rows += mat3x4(uintBitsToFloat(poses[at]), uintBitsToFloat(poses[at + 1]), uintBitsToFloat(poses[at + 2]))
            * unpackUnorm2x16(jointAndWeight).y;
    }
    return rows;
}

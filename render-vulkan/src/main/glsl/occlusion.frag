#version 460
// Runs only where a box passes the depth test, and notes that it did.

layout(early_fragment_tests) in;

layout(location = 0) flat in uint box;

layout(set = 0, binding = 4) writeonly buffer Occlusion {
    uint shown[];
};

void main() {
    shown[box] = 1u;
}

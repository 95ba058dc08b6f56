package dev.frontrow.memory.policy;

/** A sphere around all the users of a resource. */
public record UsageSphere(float x, float y, float z, float radius) {
    float coordinate(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}

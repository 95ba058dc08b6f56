package dev.frontrow.geometry;

import org.joml.Vector3f;

/** Vulkan's cube map layout: faces +X, -X, +Y, -Y, +Z, -Z, each with s to the right and t downward, from -1 to 1. */
public final class CubeFaces {
    public static final int COUNT = 6;

    private CubeFaces() {}

    /** The face coordinate of the middle of column or row {@code texel}. */
    public static float center(int texel, int side) {
        return (2 * texel + 1f) / side - 1;
    }

    /** The unit vector through a point of a face. */
    public static Vector3f direction(int face, float s, float t, Vector3f dest) {
        float major = 1 / (float) Math.sqrt(1 + s * s + t * t);
        float right = s * major;
        float down = t * major;
        return switch (face) {
            case 0 -> dest.set(major, -down, -right);
            case 1 -> dest.set(-major, -down, right);
            case 2 -> dest.set(right, major, down);
            case 3 -> dest.set(right, -major, -down);
            case 4 -> dest.set(right, -down, major);
            default -> dest.set(-right, -down, -major);
        };
    }

    /** The index of the texel that a direction passes through, counting face after face and row after row. */
    public static int texel(Vector3f direction, int side) {
        float x = direction.x;
        float y = direction.y;
        float z = direction.z;
        return switch (direction.maxComponent()) {
            case 0 -> texel(x > 0 ? 0 : 1, -z / x, -y / Math.abs(x), side);
            case 1 -> texel(y > 0 ? 2 : 3, x / Math.abs(y), z / y, side);
            default -> texel(z > 0 ? 4 : 5, x / z, -y / Math.abs(z), side);
        };
    }

    private static int texel(int face, float s, float t, int side) {
        int column = Math.min((int) ((s + 1) / 2 * side), side - 1);
        int row = Math.min((int) ((t + 1) / 2 * side), side - 1);
        return (face * side + row) * side + column;
    }
}

package dev.frontrow.lighting;

import dev.frontrow.geometry.CubeFaces;
import org.joml.Vector3f;

/**
 * One level of a cube map's quadtree, with each texel as a distant point light. The light stands at the centroid of the
 * texel's energy, so a sun keeps its exact place on even the coarsest level.
 */
final class RadianceLevel {
    /** A light is a unit direction, then RGB radiance times the solid angle, then the solid angle. */
    static final int STRIDE = 7;

    static final int ENERGY = 3;
    static final int SOLID_ANGLE = 6;

    /** Keeps sums of weighted radiance finite. */
    private static final float MAX_RADIANCE = 0x1p50f;

    final int side;
    final float[] lights;

    private RadianceLevel(int side) {
        this.side = side;
        lights = new float[STRIDE * CubeFaces.COUNT * side * side];
    }

    /** Every level of a cube map whose side is a power of two. Element {@code n} has the side 2^n. */
    static RadianceLevel[] pyramid(int side, float[] rgb) {
        var levels = new RadianceLevel[Integer.numberOfTrailingZeros(side) + 1];
        var level = new RadianceLevel(side);
        var direction = new Vector3f();
        for (int row = 0; row < CubeFaces.COUNT * side; row++) {
            level.setRow(row, rgb, direction);
        }
        levels[levels.length - 1] = level;
        for (int depth = levels.length - 2; depth >= 0; depth--) {
            levels[depth] = levels[depth + 1].halved();
        }
        return levels;
    }

    private void setRow(int row, float[] rgb, Vector3f direction) {
        float t = CubeFaces.center(row % side, side);
        for (int column = 0; column < side; column++) {
            float s = CubeFaces.center(column, side);
            float squared = 1 + s * s + t * t;
            float solidAngle = 4f / (side * side) / (squared * (float) Math.sqrt(squared));
            int texel = row * side + column;
            setDirection(texel * STRIDE, CubeFaces.direction(row / side, s, t, direction));
            for (int channel = 0; channel < 3; channel++) {
                lights[texel * STRIDE + ENERGY + channel] =
                        Math.min(rgb[3 * texel + channel], MAX_RADIANCE) * solidAngle;
            }
            lights[texel * STRIDE + SOLID_ANGLE] = solidAngle;
        }
    }

    private RadianceLevel halved() {
        var half = new RadianceLevel(side / 2);
        var centroid = new Vector3f();
        for (int row = 0; row < CubeFaces.COUNT * half.side; row++) {
            for (int column = 0; column < half.side; column++) {
                half.merge((row * half.side + column) * STRIDE, this, 2 * (row * side + column), centroid);
            }
        }
        return half;
    }

    private void merge(int to, RadianceLevel finer, int topLeft, Vector3f centroid) {
        float[] children = finer.lights;
        centroid.zero();
        for (int child = 0; child < 4; child++) {
            int from = (topLeft + (child >> 1) * finer.side + (child & 1)) * STRIDE;
            // The constant gives a black texel its middle.
            float weight = children[from + ENERGY] + children[from + ENERGY + 1] + children[from + ENERGY + 2] + 1e-15f;
            centroid.add(children[from] * weight, children[from + 1] * weight, children[from + 2] * weight);
            for (int i = ENERGY; i < STRIDE; i++) {
                lights[to + i] += children[from + i];
            }
        }
        setDirection(to, centroid.normalize());
    }

    private void setDirection(int at, Vector3f direction) {
        lights[at] = direction.x;
        lights[at + 1] = direction.y;
        lights[at + 2] = direction.z;
    }
}

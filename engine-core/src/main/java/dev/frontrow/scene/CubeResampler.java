package dev.frontrow.scene;

import dev.frontrow.geometry.CubeFaces;
import org.joml.Vector3f;

/** Turns a panorama or a cube map into a cube map, sampling densely enough that a sun of one texel keeps its energy. */
final class CubeResampler {
    private static final float PI = (float) Math.PI;

    /** A texel in the middle of a face is 4/pi times as wide as the panorama's. */
    private static final float OVERSAMPLING = 1.3f;

    private static final float MAX_POLAR_OVERSAMPLING = 6;

    private final boolean cube;
    private final int width;
    private final int height;
    private final float[] source;
    private final Vector3f direction = new Vector3f();
    private final Vector3f sum = new Vector3f();

    CubeResampler(boolean cube, int width, int height, float[] source) {
        this.cube = cube;
        this.width = width;
        this.height = height;
        this.source = source;
    }

    /** {@code reduction} is how many source texels span one of the result. */
    float[] resample(int side, float reduction) {
        float[] rgb = new float[3 * CubeFaces.COUNT * side * side];
        int at = 0;
        for (int face = 0; face < CubeFaces.COUNT; face++) {
            for (int row = 0; row < side; row++) {
                for (int column = 0; column < side; column++) {
                    average(face, column, row, side, reduction);
                    rgb[at++] = Math.min(sum.x, Float.MAX_VALUE);
                    rgb[at++] = Math.min(sum.y, Float.MAX_VALUE);
                    rgb[at++] = Math.min(sum.z, Float.MAX_VALUE);
                }
            }
        }
        return rgb;
    }

    private void average(int face, int column, int row, int side, float reduction) {
        float density = reduction;
        if (!cube) {
            // A panorama's texels narrow towards the poles.
            CubeFaces.direction(face, CubeFaces.center(column, side), CubeFaces.center(row, side), direction);
            density *= Math.min(Math.max(OVERSAMPLING, 1 / horizontalLength()), MAX_POLAR_OVERSAMPLING);
        }
        // One more than the least keeps the samples from beating against the source's texels.
        int samples = (int) Math.ceil(density) + (cube ? 0 : 1);
        float weight = 1f / samples / samples;
        sum.zero();
        for (int y = 0; y < samples; y++) {
            float t = CubeFaces.center(row * samples + y, side * samples);
            for (int x = 0; x < samples; x++) {
                float s = CubeFaces.center(column * samples + x, side * samples);
                if (cube) {
                    addBilinear(face, (s + 1) / 2, (t + 1) / 2, weight);
                } else {
                    CubeFaces.direction(face, s, t, direction);
                    float u = 0.5f + atan2(direction.z, direction.x) / (2 * PI);
                    addBilinear(0, u, 0.5f - atan2(direction.y, horizontalLength()) / PI, weight);
                }
            }
        }
    }

    private float horizontalLength() {
        return (float) Math.sqrt(direction.x * direction.x + direction.z * direction.z);
    }

    private void addBilinear(int face, float u, float v, float weight) {
        // Shifted by a whole texel, so that the casts round down.
        float x = u * width + 0.5f;
        float y = v * height + 0.5f;
        int column = (int) x;
        int row = (int) y;
        float right = x - column;
        float below = (y - row) * weight;
        float above = weight - below;
        add(face, column - 1, row - 1, (1 - right) * above);
        add(face, column, row - 1, right * above);
        add(face, column - 1, row, (1 - right) * below);
        add(face, column, row, right * below);
    }

    private void add(int face, int column, int row, float weight) {
        boolean inside = column >= 0 && column < width && row >= 0 && row < height;
        int at = 3 * (inside ? (face * height + row) * width + column : beyondEdge(face, column, row));
        sum.add(source[at] * weight, source[at + 1] * weight, source[at + 2] * weight);
    }

    private int beyondEdge(int face, int column, int row) {
        if (cube) {
            CubeFaces.direction(face, CubeFaces.center(column, width), CubeFaces.center(row, width), direction);
            return CubeFaces.texel(direction, width);
        }
        return Math.min(Math.max(row, 0), height - 1) * width + Math.floorMod(column, width);
    }

    /** Within 0.00002 radians, and several times as fast as the JDK's: Abramowitz and Stegun, 4.4.47. */
    private static float atan2(float y, float x) {
        float absX = Math.abs(x);
        float absY = Math.abs(y);
        boolean steep = absY > absX;
        float a = steep ? absX / absY : absY / (absX + Float.MIN_NORMAL);
        float s = a * a;
        float angle = a * (0.9998660f + s * (-0.3302995f + s * (0.1801410f + s * (-0.0851330f + s * 0.0208351f))));
        angle = steep ? PI / 2 - angle : angle;
        return Math.copySign(x < 0 ? PI - angle : angle, y);
    }
}

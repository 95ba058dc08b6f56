package dev.frontrow.lighting;

import static dev.frontrow.lighting.RadianceLevel.ENERGY;
import static dev.frontrow.lighting.RadianceLevel.SOLID_ANGLE;
import static dev.frontrow.lighting.RadianceLevel.STRIDE;

import dev.frontrow.geometry.CubeFaces;
import java.util.Arrays;
import org.joml.Vector3f;

/** Blurs a cube map by the GGX lobe of one roughness, seen along the normal. */
final class GgxConvolution {
    /*
     * Each tile of the result sums one cut through the source's quadtree: small texels near the tile, where the lobe
     * changes quickly, and ever larger ones further off. Unlike importance sampling, this counts every source texel
     * exactly once, so a bright sun gives one smooth highlight with its full tail, and no speckles. It works on
     * directions alone, so the faces have no seams.
     */
    private static final int TILE = 4;

    /** Even the widest lobe is cut off at the horizon, which takes texels of about this many radians to follow. */
    private static final float MAX_LOBE_WIDTH = 0.4f;

    private final RadianceLevel[] pyramid;
    private final float alphaSquared;
    private final float lobeWidth;
    private final float tolerance;

    private final Vector3f tileCenter = new Vector3f();
    private final Vector3f direction = new Vector3f();
    private float tileRadius;
    private float[] cut = new float[1024 * STRIDE];
    private int cutLength;

    /** {@code tolerance} is the largest size of a source texel, as a share of its distance from the tile. */
    GgxConvolution(RadianceLevel[] pyramid, float roughness, float tolerance) {
        float alpha = roughness * roughness;
        this.pyramid = pyramid;
        this.tolerance = tolerance;
        alphaSquared = alpha * alpha;
        lobeWidth = Math.min(2 * alpha, MAX_LOBE_WIDTH);
    }

    /** The RGB texels of the result, whose side is a multiple of four. */
    float[] toCube(int side) {
        float[] rgb = new float[3 * CubeFaces.COUNT * side * side];
        int tiles = side / TILE;
        for (int face = 0; face < CubeFaces.COUNT; face++) {
            for (int tile = 0; tile < tiles * tiles; tile++) {
                convolveTile(face, tile % tiles * TILE, tile / tiles * TILE, side, rgb);
            }
        }
        return rgb;
    }

    private void convolveTile(int face, int left, int top, int side, float[] rgb) {
        float s = CubeFaces.center(left / TILE, side / TILE);
        float t = CubeFaces.center(top / TILE, side / TILE);
        CubeFaces.direction(face, s, t, tileCenter);
        tileRadius = 0.6f * (TILE - 1) * angularSize(s, t, side);
        cutLength = 0;
        for (int root = 0; root < CubeFaces.COUNT; root++) {
            collect(0, root, 0, 0);
        }
        for (int row = top; row < top + TILE; row++) {
            for (int column = left; column < left + TILE; column++) {
                CubeFaces.direction(face, CubeFaces.center(column, side), CubeFaces.center(row, side), direction);
                sumCut(direction.x, direction.y, direction.z, rgb, 3 * ((face * side + row) * side + column));
            }
        }
    }

    private void collect(int depth, int face, int column, int row) {
        RadianceLevel level = pyramid[depth];
        if (depth + 1 < pyramid.length) {
            float s = CubeFaces.center(column, level.side);
            float t = CubeFaces.center(row, level.side);
            float size = angularSize(s, t, level.side);
            float gap = CubeFaces.direction(face, s, t, direction).distance(tileCenter) - tileRadius;
            if (gap - size > Math.sqrt(2)) {
                return; // Wholly below the horizon.
            }
            if (size * size > tolerance * tolerance * ((gap > 0 ? gap * gap : 0) + lobeWidth * lobeWidth)) {
                for (int child = 0; child < 4; child++) {
                    collect(depth + 1, face, 2 * column + (child & 1), 2 * row + (child >> 1));
                }
                return;
            }
        }
        if (cutLength == cut.length) {
            cut = Arrays.copyOf(cut, 2 * cutLength);
        }
        System.arraycopy(
                level.lights, ((face * level.side + row) * level.side + column) * STRIDE, cut, cutLength, STRIDE);
        cutLength += STRIDE;
    }

    private static float angularSize(float s, float t, int side) {
        return 2 / (side * (float) Math.sqrt(1 + s * s + t * t));
    }

    private void sumCut(float x, float y, float z, float[] rgb, int to) {
        float[] lights = cut;
        float slope = (1 - alphaSquared) / 2;
        float red = 0;
        float green = 0;
        float blue = 0;
        float total = 0;
        for (int at = 0; at < cutLength; at += STRIDE) {
            float cosine = x * lights[at] + y * lights[at + 1] + z * lights[at + 2];
            if (cosine > 0) {
                // D(h) N.L without its constants, where (N.H)^2 = (1 + N.L) / 2.
                float denominator = alphaSquared + slope * (1 - cosine);
                float weight = cosine / (denominator * denominator);
                red += weight * lights[at + ENERGY];
                green += weight * lights[at + ENERGY + 1];
                blue += weight * lights[at + ENERGY + 2];
                total += weight * lights[at + SOLID_ANGLE];
            }
        }
        rgb[to] = red / total;
        rgb[to + 1] = green / total;
        rgb[to + 2] = blue / total;
    }
}

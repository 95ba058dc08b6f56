package dev.frontrow.samples.city;

import java.util.Arrays;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** For each square metre, the height below which the sun is hidden. The textures have it painted in. */
final class Shadows {
    /** How far a ray falls with each diagonal step. */
    private static final float FALL = 0.8f;

    static final Vector3fc SUN = new Vector3f(-1, -FALL, -1).normalize();

    private final int side;
    private final float[] heights;

    Shadows(Plan plan) {
        side = plan.side();
        heights = new float[side * side];
        for (Building building : plan.buildings) {
            for (int z = building.z(); z < building.z() + building.depth(); z++) {
                Arrays.fill(
                        heights,
                        z * side + building.x(),
                        z * side + building.x() + building.width(),
                        building.height());
            }
        }
        plan.trees.forEach(this::add);
        for (int z = side - 2; z >= 0; z--) {
            for (int at = z * side; at < (z + 1) * side - 1; at++) {
                heights[at] = Math.max(heights[at], heights[at + side + 1] - FALL);
            }
        }
    }

    /** From 0 in the sun to 1 in shadow, with a soft edge. */
    float at(float x, float y, float z) {
        float east = Math.max(0, Math.min(x - 0.5f, side - 1.01f));
        float south = Math.max(0, Math.min(z - 0.5f, side - 1.01f));
        int at = ((int) south) * side + (int) east;
        float across = east - (int) east;
        float down = south - (int) south;
        float upper = over(at, y) * (1 - across) + over(at + 1, y) * across;
        float lower = over(at + side, y) * (1 - across) + over(at + side + 1, y) * across;
        return upper * (1 - down) + lower * down;
    }

    private float over(int at, float y) {
        float depth = heights[at] - y;
        return depth < 0 ? 0 : depth > 1 ? 1 : depth;
    }

    private void add(Plan.Tree tree) {
        for (int z = (int) (tree.z() - tree.radius()); z <= tree.z() + tree.radius(); z++) {
            for (int x = (int) (tree.x() - tree.radius()); x <= tree.x() + tree.radius(); x++) {
                float left = tree.radius() - (float) Math.hypot(x + 0.5 - tree.x(), z + 0.5 - tree.z());
                heights[z * side + x] = Math.max(heights[z * side + x], left * 2.2f);
            }
        }
    }
}

package dev.frontrow.samples.city;

import java.util.Arrays;

/** For each square metre, the height below which the sun is hidden. The textures have it painted in. */
final class PaintedShadows {
    /** How far a ray falls with each diagonal step. */
    private static final float FALL = City.SUN.y() / City.SUN.x();

    /** What a colour is multiplied by in full shadow. */
    private static final int SHADOW = 0x8F9BBD;

    private final int side;
    private final float[] heights;

    PaintedShadows(StreetPlan plan) {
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

    /** A colour as it is painted at a point. */
    int shade(int color, float x, float y, float z) {
        float shadow = at(x, y, z);
        if (shadow == 0) {
            return color;
        }
        int dark = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            dark |= (((color >> shift) & 255) * ((SHADOW >> shift) & 255) / 255) << shift;
        }
        return Painting.mix(color, dark, shadow);
    }

    /** As {@link #shade}, for a point that is a share of the way along one of a building's walls. */
    int shadeWall(int color, Building building, int wall, float along, float y) {
        if (wall >= 2) {
            // These two face away from the sun, which the renderer sees for itself.
            return color;
        }
        float x = building.x() + (wall == 0 ? along * building.width() : building.width() + 0.5f);
        float z = building.z() + building.depth() + (wall == 0 ? 0.5f : -along * building.depth());
        return shade(color, x, y, z);
    }

    /** From 0 in the sun to 1 in shadow, with a soft edge. */
    private float at(float x, float y, float z) {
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
        return Painting.clamp(heights[at] - y);
    }

    private void add(StreetPlan.Tree tree) {
        for (int z = (int) (tree.z() - tree.radius()); z <= tree.z() + tree.radius(); z++) {
            for (int x = (int) (tree.x() - tree.radius()); x <= tree.x() + tree.radius(); x++) {
                float left = tree.radius() - (float) Math.hypot(x + 0.5 - tree.x(), z + 0.5 - tree.z());
                heights[z * side + x] = Math.max(heights[z * side + x], left * 2.2f);
            }
        }
    }
}

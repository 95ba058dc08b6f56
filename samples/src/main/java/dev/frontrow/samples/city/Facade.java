package dev.frontrow.samples.city;

import dev.frontrow.scene.Mesh;

/** A building's texture, which has its four walls side by side with the roof below, and the mesh that wears it. */
final class Facade extends Painting {
    private static final int WALL = 64;
    private static final int CELL = 8;
    private static final int ROOF = 32;
    private static final int[] MASONRY = {0xE6D9C3, 0xD8B996, 0xC0806A, 0xEDE8DF, 0xB9BEC4, 0xD9A679, 0xA9695A, 0xE3CDA2
    };
    private static final int[] GLASS = {0x5E8CB3, 0x5F9AA3, 0x47658C, 0x8FA9BD};
    private static final int[] ROOFS = {0x9C9894, 0xB3ADA3, 0x7F8288, 0xB0705A, 0xC4C1BA};

    private final Building building;
    private final Shadows shadows;
    private final boolean curtainWall;
    private final int wall;
    private final int glass;
    private final int roof;

    Facade(Building building, Shadows shadows) {
        super(4 * WALL, building.floors() * CELL + ROOF);
        this.building = building;
        this.shadows = shadows;
        curtainWall = building.floors() > 9 && noise(building.seed(), 0, 0) < 0.7;
        glass = curtainWall ? pick(GLASS, 1) : 0x3D4C60;
        wall = curtainWall ? mix(glass, 0xFFFFFF, 0.6f) : pick(MASONRY, 2);
        roof = pick(ROOFS, 3);
    }

    Mesh mesh(String name) {
        var quads = new Quads();
        float top = building.height();
        float foot = (height - ROOF - 0.5f) / height;
        for (int side = 0; side < 4; side++) {
            float left = (side * WALL + 0.5f) / width;
            float right = (side * WALL + WALL - 0.5f) / width;
            quads.corner(building.cornerX(side), 0, building.cornerZ(side), left, foot)
                    .corner(building.cornerX(side + 1), 0, building.cornerZ(side + 1), right, foot)
                    .corner(building.cornerX(side + 1), top, building.cornerZ(side + 1), right, 0)
                    .corner(building.cornerX(side), top, building.cornerZ(side), left, 0);
        }
        for (int corner = 0; corner < 4; corner++) {
            float u = (building.cornerX(corner) - building.x()) / building.width() * (ROOF - 1) + 0.5f;
            float v = (building.cornerZ(corner) - building.z()) / building.depth() * (ROOF - 1) + 0.5f;
            quads.corner(
                    building.cornerX(corner), top, building.cornerZ(corner), u / width, (height - ROOF + v) / height);
        }
        return quads.build(name);
    }

    @Override
    int paint(int u, int v) {
        if (v < height - ROOF) {
            return paintWall(u / WALL, u % WALL, v);
        }
        return u < ROOF ? paintRoof(u, v - (height - ROOF)) : roof;
    }

    private int paintWall(int side, int u, int v) {
        int inX = u % CELL;
        int inY = v % CELL;
        boolean window = curtainWall ? inX > 0 && inY > 1 : inX >= 2 && inX < 6 && inY >= 2 && inY < 6;
        float y = (height - ROOF - v - 0.5f) * Building.FLOOR_HEIGHT / CELL;
        int color = wall;
        if (window) {
            float pane = noise(building.seed(), side * CELL + u / CELL, v / CELL);
            color = pane > 0.97f ? 0xF4DDA6 : mix(glass, 0xC4DCF0, pane * 0.2f + y / 260);
        }
        color = y < 6 ? mix(color, 0x23252B, (6 - y) / 14) : color;
        if (side >= 2) {
            // These two face away from the sun, which the renderer sees for itself.
            return color;
        }
        float along = (u + 0.5f) / WALL;
        float x = side == 0 ? building.x() + along * building.width() : building.x() + building.width() + 0.5f;
        float z = building.z() + building.depth() + (side == 0 ? 0.5f : -along * building.depth());
        return shaded(color, shadows.at(x, y, z));
    }

    private int paintRoof(int u, int v) {
        int fromEdge = Math.min(Math.min(u, v), ROOF - 1 - Math.max(u, v));
        int color = fromEdge < 2 ? wall : mix(roof, 0, fromEdge == 2 ? 0.3f : noise(building.seed(), u, v) * 0.05f);
        if (fromEdge > 3 && noise(building.seed(), u / 6, v / 6) > 0.86f) {
            color = u % 6 == 0 || v % 6 == 0 ? mix(roof, 0, 0.4f) : 0xD5D6D4;
        }
        float x = building.x() + (u + 0.5f) / ROOF * building.width();
        float z = building.z() + (v + 0.5f) / ROOF * building.depth();
        return shaded(color, shadows.at(x, building.height(), z));
    }

    private int pick(int[] colors, int which) {
        return colors[(int) (noise(building.seed(), which, -1) * colors.length)];
    }
}

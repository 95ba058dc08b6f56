package dev.frontrow.samples.city;

import dev.frontrow.scene.Mesh;

/** A building's texture, which has its roof at the top and its four walls below, and the mesh that wears it. */
final class Facade extends Painting {
    /** The width of a wall, and each side of the roof. */
    private static final int SIDE = 56;

    /** The height of a floor, and the distance between windows. */
    private static final int BAY = 8;

    // How far inside the roof's edge these are, as a share of its side.
    private static final float PLANT_ROOM = 0.33f;
    private static final float RIDGE = 0.42f;

    /** The height of either above the walls, in metres. */
    private static final float RISE = 3.4f;

    private static final int[] MASONRY = {0xEFE2C8, 0xE0BE94, 0xC47F66, 0xF4EFE4, 0xC3C7CB, 0xE6B273, 0xAE6754, 0xEBD5A4
    };
    private static final int[] GLASS = {0x4A82B4, 0x4C94A0, 0x35557F, 0x7FA2BE};
    private static final int[] FLAT_ROOFS = {0x9C9894, 0xB3ADA3, 0x7F8288, 0x8FA37A, 0xC4C1BA};
    private static final int[] TILES = {0xC4683F, 0xB35A3C, 0xD07E4E, 0xA04E3A, 0x69707C};
    private static final int[] AWNINGS = {0xB8382E, 0x2F6B4F, 0x2C4F86, 0xD9A227};

    private final Building building;
    private final boolean curtainWall;
    private final boolean tiled;
    private final int wallHeight;
    private final int wall;
    private final int glass;
    private final int roof;

    Facade(Building building, int detail) {
        super(SIDE, SIDE + 4 * building.floors() * BAY, detail);
        this.building = building;
        wallHeight = building.floors() * BAY;
        curtainWall = building.hasCurtainWall();
        tiled = building.hasTiledRoof();
        glass = curtainWall ? pick(GLASS, 1) : 0x2F3E52;
        wall = curtainWall ? mix(glass, 0xFFFFFF, 0.65f) : pick(MASONRY, 2);
        roof = pick(tiled ? TILES : FLAT_ROOFS, 3);
    }

    Mesh mesh(String name) {
        var quads = new Quads();
        float top = building.height();
        for (int side = 0; side < 4; side++) {
            float eaves = (SIDE + side * wallHeight + 0.5f) / height;
            float foot = eaves + (wallHeight - 1f) / height;
            quads.corner(building.cornerX(side), 0, building.cornerZ(side), 0, foot)
                    .corner(building.cornerX(side + 1), 0, building.cornerZ(side + 1), 1, foot)
                    .corner(building.cornerX(side + 1), top, building.cornerZ(side + 1), 1, eaves)
                    .corner(building.cornerX(side), top, building.cornerZ(side), 0, eaves);
        }
        if (tiled) {
            addHips(quads);
        } else {
            addLid(quads, 0, 0);
            addPlantRoom(quads);
        }
        return quads.build(name);
    }

    @Override
    int paint(float u, float v, float texel) {
        if (v < SIDE) {
            return tiled ? paintTiles(u, v, texel) : paintFlatRoof(u, v, texel);
        }
        int side = (int) ((v - SIDE) / wallHeight);
        float down = v - SIDE - side * wallHeight;
        int color = curtainWall ? paintGlass(side, u, down, texel) : paintMasonry(side, u, down, texel);
        float y = (wallHeight - down) * Building.FLOOR_HEIGHT / BAY;
        return mix(color, 0x23252B, clamp(1 - y / 7) * 0.3f);
    }

    private void addHips(Quads quads) {
        for (int side = 0; side < 4; side++) {
            addRoofCorner(quads, side, 0, 0);
            addRoofCorner(quads, side + 1, 0, 0);
            addRoofCorner(quads, side + 1, RIDGE, RISE);
            addRoofCorner(quads, side, RIDGE, RISE);
        }
        addLid(quads, RIDGE, RISE);
    }

    /** Its walls wear the same part of the roof as its lid. */
    private void addPlantRoom(Quads quads) {
        float[] across = {PLANT_ROOM, 1 - PLANT_ROOM, 1 - PLANT_ROOM, PLANT_ROOM};
        for (int side = 0; side < 4; side++) {
            for (int i = 0; i < 4; i++) {
                int corner = side + (i == 1 || i == 2 ? 1 : 0);
                float v = (i < 2 ? 0.6f : 0.4f) * SIDE / height;
                quads.corner(
                        roofX(corner, PLANT_ROOM),
                        building.height() + (i < 2 ? 0 : RISE),
                        roofZ(corner, PLANT_ROOM),
                        across[i],
                        v);
            }
        }
        addLid(quads, PLANT_ROOM, RISE);
    }

    private void addLid(Quads quads, float inset, float rise) {
        for (int corner = 0; corner < 4; corner++) {
            addRoofCorner(quads, corner, inset, rise);
        }
    }

    private void addRoofCorner(Quads quads, int corner, float inset, float rise) {
        float x = roofX(corner, inset);
        float z = roofZ(corner, inset);
        float v = (z - building.z()) / building.depth() * (SIDE - 1) / height;
        quads.corner(x, building.height() + rise, z, (x - building.x()) / building.width(), v);
    }

    private float roofX(int corner, float inset) {
        return building.cornerX(corner) * (1 - inset) + building.cornerX(corner + 2) * inset;
    }

    private float roofZ(int corner, float inset) {
        return building.cornerZ(corner) * (1 - inset) + building.cornerZ(corner + 2) * inset;
    }

    private int paintGlass(int side, float u, float v, float texel) {
        float sky = patches(building.seed() + side, u, v, BAY, texel) * 0.22f + (wallHeight - v) / 900;
        float pane = stripes(u, BAY / 2f, 0.25f, 3.75f, texel) * stripes(v, BAY, 1.8f, BAY, texel);
        return mix(wall, mix(glass, 0xD4E8F8, clamp(sky)), pane);
    }

    private int paintMasonry(int side, float u, float v, float texel) {
        int trim = mix(wall, 0xFFFFFF, 0.6f);
        int color = mix(wall, 0, patches(building.seed(), u, v * 2, 1, texel) * 0.09f);
        color = mix(color, trim, Math.max(stripes(v, BAY, 7.5f, BAY, texel) * 0.5f, below(v, 1.3f, texel)));
        float blinds = patches(building.seed() + side, u, v, BAY, texel);
        int pane = blinds > 0.95f ? 0xF4DDA6 : mix(glass, 0xA9C6E0, blinds * 0.35f);
        if (v > wallHeight - BAY && texel < BAY) {
            float front = stripes(u, 2 * BAY - 2, 1.5f, 12.5f, texel);
            color = mix(color, pane, front * stripes(v, BAY, 3, 7.2f, texel));
            int awning = mix(pick(AWNINGS, side + 4), 0xF4EFE4, stripes(u, 2, 0, 0.8f, texel));
            return mix(color, awning, front * stripes(v, BAY, 1.4f, 3, texel));
        }
        color = mix(color, trim, stripes(u, BAY, 1.8f, 6.2f, texel) * stripes(v, BAY, 1.7f, 6.6f, texel));
        float glazed = stripes(u, BAY, 2.3f, 5.7f, texel) - stripes(u, BAY, 3.85f, 4.15f, texel);
        return mix(color, pane, clamp(glazed) * stripes(v, BAY, 2.2f, 6.1f, texel));
    }

    private int paintTiles(float u, float v, float texel) {
        float fromSide = Math.min(u, SIDE - u);
        float fromEnd = Math.min(v, SIDE - v);
        float fromEaves = Math.min(fromSide, fromEnd);
        float shade =
                stripes(fromEaves, 1.6f, 0, 0.5f, texel) * 0.2f + patches(building.seed(), u, v, 1.6f, texel) * 0.14f;
        float hip = below(Math.abs(fromSide - fromEnd), 0.6f, texel) * clamp(1.2f / texel);
        return mix(mix(roof, 0x2A1610, shade), 0xF0D2B4, hip * 0.35f);
    }

    private int paintFlatRoof(float u, float v, float texel) {
        float fromEdge = Math.min(Math.min(u, v), SIDE - Math.max(u, v));
        int color = mix(roof, 0, patches(building.seed(), u, v, 0.7f, texel) * 0.1f);
        if (fromEdge > 7 && fromEdge < 14 && texel < 7 && patches(building.seed(), u, v, 7, 0) > 0.7f) {
            float unit = stripes(u, 7, 1, 6, texel) * stripes(v, 7, 1, 6, texel);
            color = mix(color, mix(0xDADBD8, 0x55585E, stripes(v, 1, 0, 0.35f, texel)), unit);
        }
        color = mix(color, 0, below(fromEdge, 3.6f, texel) * 0.3f);
        color = mix(color, mix(wall, 0xFFFFFF, 0.4f), below(fromEdge, 2.4f, texel));
        return mix(mix(wall, roof, 0.4f), color, below(fromEdge, PLANT_ROOM * SIDE - 0.5f, texel));
    }

    private int pick(int[] colors, int which) {
        return colors[(int) (building.trait(which) * colors.length)];
    }
}

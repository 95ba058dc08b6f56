package dev.frontrow.samples.city;

import static dev.frontrow.samples.city.StreetPlan.BLOCK;
import static dev.frontrow.samples.city.StreetPlan.STREET;

import dev.frontrow.scene.Mesh;

/** The texture of one block's ground: streets and paving, or grass and water. */
final class Ground extends Painting {
    /** The colour of deep water, which the sea around the city shares. */
    static final int WATER = 0x2F76A4;

    private static final int SIDE = 128;
    private static final int ASPHALT = 0x585B63;
    private static final int MARKING = 0xE6E2D2;
    private static final int[] CARS = {0xE8E8E6, 0xB5302A, 0x24282E, 0x2F5C9E, 0xE9B92E, 0xA5ABB2};

    private final StreetPlan plan;
    private final int column;
    private final int row;

    Ground(StreetPlan plan, int column, int row, int detail) {
        super(SIDE, SIDE, detail);
        this.plan = plan;
        this.column = column;
        this.row = row;
    }

    /** The square that every block shares. */
    static Mesh mesh() {
        return new Quads()
                .corner(0, 0, BLOCK, 0, 1)
                .corner(BLOCK, 0, BLOCK, 1, 1)
                .corner(BLOCK, 0, 0, 1, 0)
                .corner(0, 0, 0, 0, 0)
                .build("block");
    }

    @Override
    int paint(float u, float v, float texel) {
        float inX = u * BLOCK / SIDE;
        float inZ = v * BLOCK / SIDE;
        float size = texel * BLOCK / SIDE;
        float x = column * BLOCK + inX;
        float z = row * BLOCK + inZ;
        float toStreetX = plan.hasStreetWestOf(column + (inX < BLOCK / 2f ? 0 : 1), row) ? fromEdge(inX) : BLOCK;
        float toStreetZ = plan.hasStreetNorthOf(column, row + (inZ < BLOCK / 2f ? 0 : 1)) ? fromEdge(inZ) : BLOCK;
        float across = Math.min(toStreetX, toStreetZ);

        float joints = Math.max(stripes(inX, 2, 0, 0.12f, size), stripes(inZ, 2, 0, 0.12f, size));
        int color = mix(0xC2BBAE, 0, joints * 0.14f + patches(0, x, z, 2, size) * 0.07f);
        if (plan.isGreen(column, row)) {
            color = mix(nature(x, z, size), color, below(across, STREET + 1, size));
        }
        float road = below(across, STREET - 1, size);
        if (road > 0) {
            float along = toStreetX < toStreetZ ? z : x;
            color = mix(color, street(across, along, Math.max(toStreetX, toStreetZ), size), road);
        }
        return color;
    }

    private static float fromEdge(float inBlock) {
        return Math.min(inBlock, BLOCK - inBlock);
    }

    /** By the distances from the street's middle, along it, and from the nearest crossing's middle. */
    private int street(float across, float along, float toCrossing, float size) {
        int color = mix(ASPHALT, 0, patches(row, across, along, 0.3f, size) * 0.12f);
        if (toCrossing < STREET) {
            return color;
        }
        if (toCrossing < STREET + 3) {
            return mix(color, MARKING, stripes(across, 1.2f, 0.3f, 0.9f, size));
        }
        float dash = stripes(across, BLOCK, 0, 0.14f, size) * stripes(along, 6, 0, 3, size);
        float parked = noise(column * 1000 + row, (int) (along / 6), 0) * 2.2f;
        if (parked < 1 && toCrossing > 2 * STREET) {
            float glazed = stripes(along, 6, 1.7f, 2.3f, size) + stripes(along, 6, 3.8f, 4.3f, size);
            int car = mix(CARS[(int) (parked * CARS.length)], 0x1E2833, clamp(glazed) * 0.85f);
            color = mix(color, car, stripes(across, BLOCK, 2.9f, 4.7f, size) * stripes(along, 6, 0.8f, 5.1f, size));
        }
        return mix(color, MARKING, dash);
    }

    private int nature(float x, float z, float size) {
        float bank = plan.fromWater(x, z);
        int water = mix(0x6FB8BE, WATER, clamp(-bank / 16));
        if (bank < -size) {
            return water;
        }
        int grass =
                mix(0x5F8F45, 0x9AB45E, smoothNoise(1, x / 17, z / 17) * 0.8f + patches(2, x, z, 0.4f, size) * 0.2f);
        return mix(mix(0xE3D5A8, grass, clamp((bank - 4) / 3)), water, below(bank, 0, size));
    }
}

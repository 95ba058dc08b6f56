package dev.frontrow.samples.city;

import static dev.frontrow.samples.city.Plan.BLOCK;
import static dev.frontrow.samples.city.Plan.STREET;

import dev.frontrow.scene.Mesh;

/** The texture of one block's ground: streets and paving, or grass and water. */
final class Ground extends Painting {
    private static final int SIDE = 128;

    private final Plan plan;
    private final Shadows shadows;
    private final int column;
    private final int row;

    Ground(Plan plan, Shadows shadows, int column, int row) {
        super(SIDE, SIDE);
        this.plan = plan;
        this.shadows = shadows;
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
    int paint(int u, int v) {
        float inX = (u + 0.5f) * BLOCK / SIDE;
        float inZ = (v + 0.5f) * BLOCK / SIDE;
        float x = column * BLOCK + inX;
        float z = row * BLOCK + inZ;
        boolean green = plan.isGreen(column, row);
        // There is no street between two green blocks.
        float acrossX =
                green && plan.isGreen(column + (inX < BLOCK / 2f ? -1 : 1), row) ? BLOCK : Math.min(inX, BLOCK - inX);
        float acrossZ =
                green && plan.isGreen(column, row + (inZ < BLOCK / 2f ? -1 : 1)) ? BLOCK : Math.min(inZ, BLOCK - inZ);
        float fromMiddle = Math.min(acrossX, acrossZ);
        int color;
        if (fromMiddle < STREET - 1) {
            boolean dash = fromMiddle < 0.3f && Math.max(acrossX, acrossZ) > STREET && (u + v) / 6 % 2 == 0;
            color = dash ? 0xD9D4BF : 0x62646B;
        } else {
            color = green && fromMiddle > STREET + 1 ? nature(x, z, u, v) : 0xB5B0A6;
        }
        return shaded(mix(color, 0, noise(row * 1000 + column, u, v) * 0.05f), shadows.at(x, 0, z));
    }

    private int nature(float x, float z, int u, int v) {
        float bank = plan.fromRiver(x, z);
        if (bank < 0) {
            return mix(0x5FA3B5, 0x3A769E, Math.min(1, -bank / 14));
        }
        int grass = mix(0x7FA356, 0x95B062, noise(column * 1000 + row, u / 3, v / 3) * 0.6f);
        return bank < 4 ? mix(0xD8CBA0, grass, bank / 4) : grass;
    }
}

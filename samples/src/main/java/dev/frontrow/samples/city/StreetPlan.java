package dev.frontrow.samples.city;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** What stands where: a round island with a grid of blocks, a river, parks, and towers that gather in districts. */
final class StreetPlan {
    /** The side of a block, with half a street all round. */
    static final int BLOCK = 60;

    static final int STREET = 6;

    /** A block whose middle is nearer to the water than this is left green. */
    private static final int SHORE = 48;

    private static final int BLOCKS_BETWEEN_BRIDGES = 5;

    record Tree(float x, float z, float radius) {}

    final int blocks;
    final List<Building> buildings = new ArrayList<>();
    final List<Tree> trees = new ArrayList<>();

    private final boolean[] green;
    private final boolean[] inland;

    StreetPlan(int blocks) {
        this.blocks = blocks;
        green = new boolean[blocks * blocks];
        inland = new boolean[green.length];
        var random = new Random(7);
        for (int i = 0; i < green.length; i++) {
            int x = i % blocks * BLOCK;
            int z = i / blocks * BLOCK;
            inland[i] = fromCoast(x + BLOCK / 2f, z + BLOCK / 2f) > 3 * BLOCK;
            green[i] = fromWater(x + BLOCK / 2f, z + BLOCK / 2f) < SHORE || random.nextInt(11) == 0;
            if (green[i]) {
                plant(x, z, random);
            } else {
                build(x, z, random);
            }
        }
    }

    int side() {
        return blocks * BLOCK;
    }

    /** Whether any of a block may be land, or shallow water. */
    boolean hasGround(int column, int row) {
        return fromCoast((column + 0.5f) * BLOCK, (row + 0.5f) * BLOCK) > -BLOCK;
    }

    boolean isGreen(int column, int row) {
        return column < 0 || row < 0 || column >= blocks || row >= blocks || green[row * blocks + column];
    }

    /** There is no street between two green blocks. */
    boolean hasStreetWestOf(int column, int row) {
        return !isGreen(column, row) || !isGreen(column - 1, row);
    }

    /** As {@link #hasStreetWestOf}, but every few rows an avenue crosses the parks and the river. */
    boolean hasStreetNorthOf(int column, int row) {
        boolean avenue = row % BLOCKS_BETWEEN_BRIDGES == 0 && row < blocks && inland[row * blocks + column];
        return avenue || !isGreen(column, row) || !isGreen(column, row - 1);
    }

    /** How far a point is from the river's bank or the coast; negative in the water. */
    float fromWater(float x, float z) {
        float fromRiver = Math.abs(x - side() * 0.665f - 90 * (float) Math.sin(z / 260)) - 34;
        return Math.min(fromRiver, fromCoast(x, z));
    }

    private float fromCoast(float x, float z) {
        float bays = Painting.smoothNoise(3, x / 420, z / 420) * 0.07f;
        return side() * (0.49f - bays) - fromCentre(x, z);
    }

    private float fromCentre(float x, float z) {
        float east = x - side() / 2f;
        float south = z - side() / 2f;
        return (float) Math.sqrt(east * east + south * south);
    }

    private void plant(int x, int z, Random random) {
        for (int i = 0; i < 12; i++) {
            var tree = new Tree(x + random.nextFloat(9, 51), z + random.nextFloat(9, 51), random.nextFloat(3, 5));
            if (fromWater(tree.x, tree.z) > 9) {
                trees.add(tree);
            }
        }
    }

    /** Only the towers at the centre are taller than the flight, which circles them. */
    private void build(int x, int z, Random random) {
        double district = Math.max(0, Math.sin(x / 210.0 + 1) * Math.sin(z / 190.0));
        double downtown = Math.max(0, 1 - fromCentre(x, z) / (side() * 0.15));
        for (int lot = 0; lot < 4; lot++) {
            int width = random.nextInt(16, 22);
            int depth = random.nextInt(16, 22);
            double tower = Math.pow(district, 4) * 18 + downtown * 75 * random.nextDouble();
            int floors = 3 + random.nextInt(4) + (int) Math.min(tower * random.nextDouble(), 60);
            int west = x + (lot % 2 == 0 ? STREET + 2 : BLOCK - STREET - 2 - width);
            int north = z + (lot < 2 ? STREET + 2 : BLOCK - STREET - 2 - depth);
            if (random.nextInt(9) > 0) {
                buildings.add(new Building(west, north, width, depth, floors, random.nextInt()));
            } else {
                trees.add(new Tree(west + width / 2f, north + depth / 2f, 5.5f));
            }
        }
    }
}

package dev.frontrow.samples.city;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** What stands where: a square grid of blocks, a river, parks, and towers that gather in a few districts. */
final class Plan {
    /** The side of a block, with half a street all round. */
    static final int BLOCK = 60;

    static final int STREET = 6;

    record Tree(float x, float z, float radius) {}

    final int blocks;
    final List<Building> buildings = new ArrayList<>();
    final List<Tree> trees = new ArrayList<>();

    private final boolean[] green;

    Plan(int blocks) {
        this.blocks = blocks;
        green = new boolean[blocks * blocks];
        var random = new Random(7);
        for (int i = 0; i < green.length; i++) {
            int x = i % blocks * BLOCK;
            int z = i / blocks * BLOCK;
            green[i] = fromRiver(x + BLOCK / 2f, z + BLOCK / 2f) < 52 || random.nextInt(11) == 0;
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

    boolean isGreen(int column, int row) {
        return column >= 0 && row >= 0 && column < blocks && row < blocks && green[row * blocks + column];
    }

    /** How far a point is from the river's bank; negative in the water. */
    float fromRiver(float x, float z) {
        return Math.abs(x - side() * 0.6f - 130 * (float) Math.sin(z / 210)) - 26;
    }

    private void plant(int x, int z, Random random) {
        for (int i = 0; i < 14; i++) {
            var tree = new Tree(x + random.nextFloat(9, 51), z + random.nextFloat(9, 51), random.nextFloat(2.5f, 4.5f));
            if (fromRiver(tree.x, tree.z) > 7) {
                trees.add(tree);
            }
        }
    }

    private void build(int x, int z, Random random) {
        double district = Math.max(0, Math.sin(x / 170.0 + 1) * Math.sin(z / 150.0));
        for (int lot = 0; lot < 4; lot++) {
            int width = random.nextInt(15, 22);
            int depth = random.nextInt(15, 22);
            int floors = 3 + random.nextInt(4) + (int) (district * district * 24 * random.nextDouble());
            int west = x + (lot % 2 == 0 ? STREET + 2 : BLOCK - STREET - 2 - width);
            int north = z + (lot < 2 ? STREET + 2 : BLOCK - STREET - 2 - depth);
            if (random.nextInt(9) > 0) {
                buildings.add(new Building(west, north, width, depth, floors, random.nextInt()));
            } else {
                trees.add(new Tree(west + width / 2f, north + depth / 2f, 4.5f));
            }
        }
    }
}

package dev.frontrow.benchmarks.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.joml.Vector3f;

/** A square town of boxes, each with a texture of its own that covers every face once. */
final class BoxTown {
    /** The side of a block in metres. Streets run along the lines between blocks, and no box crosses one. */
    static final float BLOCK = 48;

    static final float TALLEST = 34;

    private static final float HOUSE = 17;
    private static final int FURNITURE_A_HOUSE = 8;

    /** {@code side} is that of its texture, in texels. */
    record Box(int number, Vector3f min, Vector3f max, int side) {
        Vector3f size() {
            return max.sub(min, new Vector3f());
        }
    }

    final int blocks;
    final List<Box> boxes = new ArrayList<>();

    private final int[] firstOfBlock;

    /** Each block has its ground, four houses and two kiosks. Furniture stands inside the houses, and never shows. */
    BoxTown(int blocks, boolean furnished) {
        this.blocks = blocks;
        firstOfBlock = new int[blocks * blocks + 1];
        var random = new SplittableRandom(3);
        for (int block = 0; block < blocks * blocks; block++) {
            float x = (block % blocks + 0.5f) * BLOCK;
            float z = (Math.floorDiv(block, blocks) + 0.5f) * BLOCK;
            add(x, -1, z, BLOCK, 1, random.nextInt(3) == 0 ? 1024 : 512);
            for (int lot = 0; lot < 4; lot++) {
                float houseX = x + (lot % 2 == 0 ? -9 : 9);
                float houseZ = z + (lot < 2 ? -9 : 9);
                int side = random.nextInt(100) == 0 ? 2048 : random.nextInt(9) == 0 ? 1024 : 256 << random.nextInt(2);
                add(houseX, 0, houseZ, HOUSE, random.nextFloat(10, TALLEST), side);
                for (int i = 0; furnished && i < FURNITURE_A_HOUSE; i++) {
                    add(houseX + random.nextFloat(-5, 5), 1, houseZ + random.nextFloat(-5, 5), 5, 5, 512);
                }
            }
            add(x - 19.5f, 0, z + random.nextFloat(-16, 16), 2, 2, 256);
            add(x + random.nextFloat(-16, 16), 0, z + 19.5f, 2, 2, 256);
            firstOfBlock[block + 1] = boxes.size();
        }
    }

    /** In metres. */
    float side() {
        return blocks * BLOCK;
    }

    List<Box> boxesOf(int column, int row) {
        return boxes.subList(firstOfBlock[row * blocks + column], firstOfBlock[row * blocks + column + 1]);
    }

    /** As RGBA8, with mip levels. */
    long textureBytes() {
        return boxes.stream().mapToLong(box -> 16L * box.side * box.side / 3).sum();
    }

    private void add(float x, float foot, float z, float width, float height, int side) {
        var min = new Vector3f(x - width / 2, foot, z - width / 2);
        boxes.add(new Box(boxes.size(), min, min.add(width, height, width, new Vector3f()), side));
    }
}

package dev.frontrow.samples.city;

/**
 * A box on the ground, in metres.
 *
 * @param x its west wall
 * @param z its north wall
 * @param seed picks its style, its colours and its windows
 */
record Building(int x, int z, int width, int depth, int floors, int seed) {
    static final float FLOOR_HEIGHT = 3.3f;

    float height() {
        return floors * FLOOR_HEIGHT;
    }

    boolean hasCurtainWall() {
        return floors > 9 && trait(0) < 0.7;
    }

    boolean hasTiledRoof() {
        return floors < 7 && trait(0) < 0.62;
    }

    /** One of the building's own numbers from 0 to 1. */
    float trait(int which) {
        return Painting.noise(seed, which, -1);
    }

    /** A corner's X, going round so that each wall runs left to right as seen from outside. */
    float cornerX(int corner) {
        return corner % 4 == 1 || corner % 4 == 2 ? x + width : x;
    }

    float cornerZ(int corner) {
        return corner % 4 < 2 ? z + depth : z;
    }
}

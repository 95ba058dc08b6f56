package dev.frontrow.samples.city;

/**
 * A box on the ground, in metres.
 *
 * @param x its west wall
 * @param z its north wall
 * @param seed picks its colours and its windows
 */
record Building(int x, int z, int width, int depth, int floors, int seed) {
    static final float FLOOR_HEIGHT = 3.3f;

    float height() {
        return floors * FLOOR_HEIGHT;
    }

    /** A corner's X, going round so that each wall runs left to right as seen from outside. */
    float cornerX(int corner) {
        return corner % 4 == 1 || corner % 4 == 2 ? x + width : x;
    }

    float cornerZ(int corner) {
        return corner % 4 < 2 ? z + depth : z;
    }
}

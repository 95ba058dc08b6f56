package dev.frontrow.world;

import java.util.Arrays;

/** Hands out small numbers, reusing those that come back, so that arrays indexed by them stay dense. */
public final class IdPool {
    private int[] returned = new int[16];
    private int returnedCount;
    private int limit;

    /** Creates a pool that starts at 0. */
    public IdPool() {}

    /** A number that is not in use. */
    public int take() {
        return returnedCount > 0 ? returned[--returnedCount] : limit++;
    }

    /** Returns a number to the pool. */
    public void give(int id) {
        if (returnedCount == returned.length) {
            returned = Arrays.copyOf(returned, returnedCount * 2);
        }
        returned[returnedCount++] = id;
    }

    /** Every number handed out so far is below this. */
    public int limit() {
        return limit;
    }

    /** How many numbers are in use. */
    public int used() {
        return limit - returnedCount;
    }
}

package dev.frontrow.demand;

import java.util.Arrays;

/** The highest value that each of many small numbers was given in a frame. It costs only what was touched. */
public final class DemandTable {
    private float[] values = new float[0];
    private int[] touched = new int[1];
    private int size;

    /** Creates an empty table. */
    public DemandTable() {}

    /** Forgets every value, and makes room for the numbers below {@code limit}. */
    public void clear(int limit) {
        for (int i = 0; i < size; i++) {
            values[touched[i]] = 0;
        }
        size = 0;
        if (limit > values.length) {
            values = Arrays.copyOf(values, limit * 2);
            touched = new int[values.length + 1];
        }
    }

    /** Raises a number's value, which must be above 0. */
    public void raise(int id, float value) {
        // Which user of an asset comes first is as good as random, so there is no branch on it. Floats that are not
        // negative order as their bits do.
        int old = Float.floatToRawIntBits(values[id]);
        touched[size] = id;
        size += (old - 1) >>> 31;
        values[id] = Float.intBitsToFloat(Math.max(old, Float.floatToRawIntBits(value)));
    }

    /** How many numbers have a value. */
    public int size() {
        return size;
    }

    /** One of the numbers that have a value. */
    public int id(int index) {
        return touched[index];
    }

    /** A number's value, or 0. */
    public float valueOf(int id) {
        return values[id];
    }

    /** Whether a number has a value. Any number that is not negative may be asked about. */
    public boolean contains(int id) {
        return id < values.length && values[id] > 0;
    }
}

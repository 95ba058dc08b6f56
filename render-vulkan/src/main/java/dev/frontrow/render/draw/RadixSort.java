package dev.frontrow.render.draw;

import java.util.Arrays;

/** A stable sort of numbers by their keys. Unlike the JDK's sorts, it allocates only to grow. */
final class RadixSort {
    private final int[] starts = new int[257];
    private long[] spareKeys = new long[0];
    private int[] spareValues = new int[0];

    /** Sorts a range of both arrays. The keys count as unsigned. */
    void sort(long[] keys, int[] values, int from, int to) {
        if (spareKeys.length < keys.length) {
            spareKeys = new long[keys.length];
            spareValues = new int[keys.length];
        }
        long differing = 0;
        for (int i = from; i < to; i++) {
            differing |= keys[i] ^ keys[from];
        }
        while (differing != 0) {
            int shift = Long.numberOfTrailingZeros(differing);
            differing &= ~(255L << shift);
            Arrays.fill(starts, 0);
            starts[0] = from;
            for (int i = from; i < to; i++) {
                starts[digit(keys[i], shift) + 1]++;
            }
            for (int digit = 1; digit < 256; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = from; i < to; i++) {
                int place = starts[digit(keys[i], shift)]++;
                spareKeys[place] = keys[i];
                spareValues[place] = values[i];
            }
            System.arraycopy(spareKeys, from, keys, from, to - from);
            System.arraycopy(spareValues, from, values, from, to - from);
        }
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & 255;
    }
}

package dev.frontrow.render.draw;

import java.util.Arrays;

/** A stable sort of numbers by their keys. Unlike the JDK's sorts, it allocates only to grow. */
final class RadixSort {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private final int[] starts = new int[DIGIT_MASK + 2];
    private long[] spare = new long[0];

    /** Packs a key, which counts as unsigned, with the number that it sorts. */
    static long entry(int key, int value) {
        return ((long) key << Integer.SIZE) | Integer.toUnsignedLong(value);
    }

    static int valueOf(long entry) {
        return (int) entry;
    }

    /** Sorts a range of entries. It takes a pass for every 11 bits in which the keys differ. */
    void sort(long[] entries, int from, int to) {
        if (spare.length < entries.length) {
            spare = new long[entries.length];
        }
        long differing = 0;
        for (int i = from; i < to; i++) {
            differing |= entries[i] ^ entries[from];
        }
        differing &= -1L << Integer.SIZE;
        long[] source = entries;
        long[] target = spare;
        boolean inSpare = false;
        while (differing != 0) {
            int shift = Long.numberOfTrailingZeros(differing);
            differing &= ~((long) DIGIT_MASK << shift);
            distribute(source, target, from, to, shift);
            inSpare = !inSpare;
            source = inSpare ? spare : entries;
            target = inSpare ? entries : spare;
        }
        if (inSpare) {
            System.arraycopy(spare, from, entries, from, to - from);
        }
    }

    private void distribute(long[] source, long[] target, int from, int to, int shift) {
        Arrays.fill(starts, 0);
        starts[0] = from;
        for (int i = from; i < to; i++) {
            starts[((int) (source[i] >>> shift) & DIGIT_MASK) + 1]++;
        }
        for (int digit = 1; digit <= DIGIT_MASK; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (int i = from; i < to; i++) {
            target[starts[(int) (source[i] >>> shift) & DIGIT_MASK]++] = source[i];
        }
    }
}

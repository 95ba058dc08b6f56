package dev.frontrow.memory.policy;

import java.util.Arrays;

/**
 * The free ranges of a block, in order of address.
 *
 * <p>VMA's virtual blocks do this job too, but cannot say cheaply how large their largest gap is. Placement asks that
 * of many blocks for each resource.
 */
final class FreeList {
    /** The start and the end of each gap. No two gaps touch. */
    private long[] edges;

    private int length;
    private long largest;

    FreeList(long size) {
        edges = new long[] {0, size};
        length = 2;
        largest = size;
    }

    /** The size of the largest gap. */
    long largest() {
        return largest;
    }

    /** Whether {@link #take} would succeed. */
    boolean fit(long size, long alignment) {
        return size <= largest && (size + alignment <= largest || find(size, alignment) >= 0);
    }

    /** Takes the lowest range that fits, and returns its start. */
    long take(long size, long alignment) {
        int at = find(size, alignment);
        if (at < 0) {
            throw new IllegalStateException("No gap has room for " + size + " bytes");
        }
        long start = edges[at];
        long end = edges[at + 1];
        long offset = alignUp(start, alignment);
        if (offset + size == end) {
            remove(at);
        } else {
            edges[at] = offset + size;
        }
        if (offset > start) {
            insert(at, start, offset);
        }
        if (end - start == largest) {
            largest = 0;
            for (int i = 0; i < length; i += 2) {
                largest = Math.max(largest, edges[i + 1] - edges[i]);
            }
        }
        return offset;
    }

    /** Gives back a range that was taken. */
    void give(long offset, long size) {
        int at = 0;
        while (at < length && edges[at] < offset) {
            at += 2;
        }
        boolean joinsNext = at < length && edges[at] == offset + size;
        if (at > 0 && edges[at - 1] == offset) {
            at -= 2;
            edges[at + 1] = joinsNext ? edges[at + 3] : offset + size;
            if (joinsNext) {
                remove(at + 2);
            }
        } else if (joinsNext) {
            edges[at] = offset;
        } else {
            insert(at, offset, offset + size);
        }
        largest = Math.max(largest, edges[at + 1] - edges[at]);
    }

    static long alignUp(long value, long alignment) {
        long last = value + alignment - 1;
        // A vertex stride need not be a power of two, but most alignments are, and a mask is cheaper than a division.
        return (alignment & (alignment - 1)) == 0 ? last & -alignment : last - last % alignment;
    }

    private int find(long size, long alignment) {
        for (int at = 0; at < length; at += 2) {
            if (edges[at] + size <= edges[at + 1] && alignUp(edges[at], alignment) + size <= edges[at + 1]) {
                return at;
            }
        }
        return -1;
    }

    private void insert(int at, long start, long end) {
        if (length == edges.length) {
            edges = Arrays.copyOf(edges, length * 2);
        }
        System.arraycopy(edges, at, edges, at + 2, length - at);
        edges[at] = start;
        edges[at + 1] = end;
        length += 2;
    }

    private void remove(int at) {
        length -= 2;
        System.arraycopy(edges, at + 2, edges, at, length - at);
    }
}

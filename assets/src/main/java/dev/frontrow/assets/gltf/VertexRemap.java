package dev.frontrow.assets.gltf;

import java.util.BitSet;

/**
 * The vertices that a list of indices uses. Exporters often give every primitive of a mesh the same vertex accessors;
 * without this, each would take the memory and the bounds of them all.
 */
final class VertexRemap {
    private final BitSet used;
    private final int count;

    /** Finds the vertices, and renumbers {@code indices} to suit what {@link #gather} returns. */
    VertexRemap(int[] indices) {
        used = new BitSet();
        for (int index : indices) {
            used.set(index);
        }
        count = used.cardinality();
        if (count < used.length()) {
            renumber(indices);
        }
    }

    int count() {
        return count;
    }

    /** The values of the used vertices, in their old order. */
    float[] gather(float[] values, int width) {
        if (values.length == count * width) {
            return values;
        }
        float[] gathered = new float[count * width];
        for (int vertex = used.nextSetBit(0), at = 0; vertex >= 0; vertex = used.nextSetBit(vertex + 1), at += width) {
            System.arraycopy(values, vertex * width, gathered, at, width);
        }
        return gathered;
    }

    /** A vertex's new number is the count of used ones before it. */
    private void renumber(int[] indices) {
        long[] words = used.toLongArray();
        int[] before = new int[words.length];
        for (int i = 1; i < words.length; i++) {
            before[i] = before[i - 1] + Long.bitCount(words[i - 1]);
        }
        for (int i = 0; i < indices.length; i++) {
            int word = indices[i] / Long.SIZE;
            indices[i] = before[word] + Long.bitCount(words[word] & ((1L << (indices[i] % Long.SIZE)) - 1));
        }
    }
}

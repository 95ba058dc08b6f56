package dev.frontrow.render.draw;

import dev.frontrow.render.gpuscene.DrawState;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.PartTable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a frame draws, view after view. Each view has three ranges: its opaque parts from near to far, so that
 * the depth test spares the shading of what they hide, then its glass likewise, and then its blended parts from far to
 * near. The shadow maps follow as further views, which have only opaque parts.
 *
 * <p>The list keeps all that a draw needs, so the scene may change once it is filled.
 */
final class DrawList {
    /** Opaque parts sort by 14 bits of their depth's fraction, which takes one pass fewer than all of it. */
    private static final int IGNORED_DEPTH_BITS = 9;

    /** The part's number, its tint, its mesh and its draw state. */
    private static final int WORDS = 4;

    private static final int RANGES = 3;

    /** Sorts glass after all other opaque parts. It is above the bits of any depth. */
    private static final int GLASS = 1 << (Integer.SIZE - 1 - IGNORED_DEPTH_BITS);

    private final RadixSort sorter = new RadixSort();
    private long[] order = new long[0];
    private int[] items = new int[0];
    private int size;
    private int[] rangeEnds = new int[RANGES];
    private int ranges;

    static int opaqueRange(int view) {
        return RANGES * view;
    }

    static int glassRange(int view) {
        return RANGES * view + 1;
    }

    static int blendedRange(int view) {
        return RANGES * view + 2;
    }

    void clear() {
        size = 0;
        ranges = 0;
    }

    /** Appends what one camera sees. The functions give a part's draw state and its tint. */
    void add(VisibleSet visible, boolean perspective, IntUnaryOperator states, @Nullable IntUnaryOperator tints) {
        int first = size;
        int end = first + visible.size();
        reserve(end);
        int opaqueEnd = first;
        int blendedStart = end;
        int glass = 0;
        for (int i = 0; i < visible.size(); i++) {
            int part = visible.object(i);
            int state = states.applyAsInt(part);
            int at = (first + i) * WORDS;
            items[at] = part;
            items[at + 1] = tints == null ? 0 : tints.applyAsInt(part);
            items[at + 2] = PartTable.meshOf(visible.label(i));
            items[at + 3] = state;
            // Floats that are not negative order as their bits do.
            int depth = Math.max(Float.floatToRawIntBits(visible.depth(i)), 0);
            if (DrawState.has(state, DrawState.BLENDED)) {
                int distance = perspective ? Float.floatToRawIntBits(visible.distanceSquared(i)) : depth;
                order[--blendedStart] = RadixSort.entry(~distance, first + i);
            } else {
                boolean isGlass = DrawState.has(state, DrawState.TRANSMITS);
                glass += isGlass ? 1 : 0;
                order[opaqueEnd++] = RadixSort.entry((depth >>> IGNORED_DEPTH_BITS) | (isGlass ? GLASS : 0), first + i);
            }
        }
        reverse(blendedStart, end);
        sorter.sort(order, first, opaqueEnd);
        sorter.sort(order, opaqueEnd, end);
        rangeEnds[ranges++] = opaqueEnd - glass;
        rangeEnds[ranges++] = opaqueEnd;
        rangeEnds[ranges++] = end;
        size = end;
    }

    int size() {
        return size;
    }

    int ranges() {
        return ranges;
    }

    /** The position after a range's last part. It starts where the range before it ends. */
    int end(int range) {
        return rangeEnds[range];
    }

    int part(int position) {
        return items[item(position)];
    }

    int tint(int position) {
        return items[item(position) + 1];
    }

    /** The mesh's asset number. */
    int mesh(int position) {
        return items[item(position) + 2];
    }

    int state(int position) {
        return items[item(position) + 3];
    }

    private int item(int position) {
        return RadixSort.valueOf(order[position]) * WORDS;
    }

    /** Blended parts at one distance are drawn in the order in which culling found them. */
    private void reverse(int from, int to) {
        for (int low = from, high = to - 1; low < high; low++, high--) {
            long entry = order[low];
            order[low] = order[high];
            order[high] = entry;
        }
    }

    private void reserve(int parts) {
        if (parts > order.length) {
            order = Arrays.copyOf(order, Math.max(1024, parts * 3 / 2));
            items = Arrays.copyOf(items, order.length * WORDS);
        }
        if (ranges == rangeEnds.length) {
            rangeEnds = Arrays.copyOf(rangeEnds, ranges * 2);
        }
    }
}

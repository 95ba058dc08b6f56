package dev.frontrow.memory.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Divides a batch into groups that are seen together, each of about one block.
 *
 * <p>Items are first parted by how widely they are used. Each part is then cut in two across its longest side, again
 * and again, at a whole number of blocks. That gives compact boxes in flat and in tall worlds alike, which a
 * space-filling curve cut at arbitrary points does not.
 */
public final class BatchPartitioner {
    /** A place this many times as wide as a block's share of the world belongs to the next tier. */
    private static final double TIER_RATIO = 2;

    private static final int TIERS = 3;

    private BatchPartitioner() {}

    /** Either all of the items have places or none has. Those with none stay in order. */
    public static <T extends Suballocation> List<List<T>> groups(List<T> items, long blockSize) {
        var groups = new ArrayList<List<T>>();
        if (items.get(0).place() == null) {
            cut(new ArrayList<>(items), blockSize, groups);
            return groups;
        }
        double share = extent(items, longestAxis(items)) / Math.sqrt(Math.max(1.0, (double) bytes(items) / blockSize));
        var tiers = new ArrayList<List<T>>();
        for (int tier = 0; tier < TIERS; tier++) {
            tiers.add(new ArrayList<>());
        }
        for (T item : items) {
            double width = placeOf(item).radius() / share;
            tiers.get(width > TIER_RATIO * TIER_RATIO ? 2 : width > TIER_RATIO ? 1 : 0)
                    .add(item);
        }
        for (List<T> tier : tiers) {
            if (!tier.isEmpty()) {
                cut(tier, blockSize, groups);
            }
        }
        return groups;
    }

    /** The size of a block that takes the items in this order. */
    public static long span(List<? extends Suballocation> items) {
        long end = 0;
        for (Suballocation item : items) {
            end = FreeList.alignUp(end, item.alignment()) + item.footprint();
        }
        return end;
    }

    /** Orders items so that alignment wastes little between them. */
    public static void order(List<? extends Suballocation> items) {
        items.sort(Comparator.comparingLong(item -> -item.alignment()));
    }

    /** The sum of the items' sizes. */
    public static long bytes(List<? extends Suballocation> items) {
        long sum = 0;
        for (Suballocation item : items) {
            sum += item.size();
        }
        return sum;
    }

    private static <T extends Suballocation> void cut(List<T> items, long blockSize, List<List<T>> groups) {
        long bytes = bytes(items);
        long blocks = Math.round((double) bytes / blockSize + 0.25);
        if (blocks <= 1 || items.size() == 1) {
            var group = new ArrayList<>(items);
            order(group);
            groups.add(group);
            return;
        }
        if (items.get(0).place() != null) {
            int axis = longestAxis(items);
            items.sort(Comparator.comparingDouble(item -> placeOf(item).coordinate(axis)));
        }
        long left = bytes / blocks * (blocks / 2) - items.get(0).size();
        int split = 1;
        while (split < items.size() - 1 && left > items.get(split).size() / 2) {
            left -= items.get(split++).size();
        }
        cut(items.subList(0, split), blockSize, groups);
        cut(items.subList(split, items.size()), blockSize, groups);
    }

    private static int longestAxis(List<? extends Suballocation> items) {
        double x = extent(items, 0);
        double y = extent(items, 1);
        double z = extent(items, 2);
        return x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    }

    private static double extent(List<? extends Suballocation> items, int axis) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (Suballocation item : items) {
            min = Math.min(min, placeOf(item).coordinate(axis));
            max = Math.max(max, placeOf(item).coordinate(axis));
        }
        return max - min;
    }

    private static UsageSphere placeOf(Suballocation item) {
        return Objects.requireNonNull(item.place());
    }
}

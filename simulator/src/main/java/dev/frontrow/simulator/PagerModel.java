package dev.frontrow.simulator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The rules of {@link Pager}, with no driver and no lock. */
final class PagerModel {
    private static final int FRAMES_TO_REFILL = 100;

    private record Page(long memory, long size, float priority, long age) {}

    private static final Comparator<Page> OLDEST_FIRST = Comparator.comparingLong(Page::age);

    private final boolean heedsPriorities;
    private final Map<Long, Page> pages = new HashMap<>();
    private final NavigableSet<Page> inside =
            new TreeSet<>(Comparator.comparingDouble(Page::priority).thenComparing(OLDEST_FIRST));
    private final NavigableSet<Page> outside =
            new TreeSet<>(Comparator.comparingDouble(Page::priority).reversed().thenComparing(OLDEST_FIRST));
    private long capacity;
    private long residentBytes;
    private long pagedInBytes;
    private long births;

    /** What may still come in this frame. A large allocation overdraws it, and later frames pay. */
    private double allowance;

    PagerModel(long capacity, boolean heedsPriorities) {
        this.capacity = capacity;
        this.heedsPriorities = heedsPriorities;
    }

    boolean isResident(long memory) {
        Page page = pages.get(memory);
        return page != null && inside.contains(page);
    }

    long residentBytes() {
        return residentBytes;
    }

    long pagedInBytes() {
        return pagedInBytes;
    }

    void allocated(Allocation allocation) {
        if (allocation.deviceLocal()) {
            var page = new Page(allocation.memory(), allocation.size(), rank(allocation.priority()), births++);
            pages.put(page.memory, page);
            outside.add(page);
            bringIn(page, Math.nextUp(page.priority));
        }
    }

    void freed(long memory) {
        Page page = pages.remove(memory);
        if (page != null && !outside.remove(page)) {
            inside.remove(page);
            residentBytes -= page.size;
        }
    }

    void prioritySet(long memory, float priority) {
        Page page = pages.get(memory);
        if (page != null) {
            var changed = new Page(memory, page.size, rank(priority), page.age);
            Set<Page> side = inside.contains(page) ? inside : outside;
            side.remove(page);
            side.add(changed);
            pages.put(memory, changed);
        }
    }

    void step(long newCapacity) {
        capacity = newCapacity;
        evictFor(0, Float.POSITIVE_INFINITY);
        allowance = Math.min(allowance, 0) + (double) capacity / FRAMES_TO_REFILL;
        for (Page page : List.copyOf(outside)) {
            if (allowance <= 0 || !bringIn(page, page.priority)) {
                return;
            }
            allowance -= (double) page.size;
            pagedInBytes += page.size;
        }
    }

    /** Adding 0 turns -0 into 0, which would otherwise sort below it. */
    private float rank(float priority) {
        return heedsPriorities ? priority + 0f : 0;
    }

    private boolean bringIn(Page page, float evictBelow) {
        if (!evictFor(page.size, evictBelow)) {
            return false;
        }
        outside.remove(page);
        inside.add(page);
        residentBytes += page.size;
        return true;
    }

    /** Evicts nothing unless that makes enough room. */
    private boolean evictFor(long size, float evictBelow) {
        long lacking = residentBytes + size - capacity;
        var victims = new ArrayList<Page>();
        for (Page page : inside) {
            if (lacking <= 0 || page.priority >= evictBelow) {
                break;
            }
            victims.add(page);
            lacking -= page.size;
        }
        if (lacking > 0) {
            return false;
        }
        for (Page victim : victims) {
            inside.remove(victim);
            outside.add(victim);
            residentBytes -= victim.size;
        }
        return true;
    }
}

package dev.frontrow.benchmarks.residency;

import dev.frontrow.benchmarks.residency.Landscape.View;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A pager that knows the future, on paper. It moves single textures at the simulated pager's speed, a hundredth of the
 * budget a frame: in with the one that is needed next, and out with the one that is needed last.
 */
final class Foresight {
    private final Landscape land;
    /** For each picture: the frames to come in which it is seen. */
    private final List<ArrayDeque<Integer>> sightings = new ArrayList<>();

    private final Comparator<Integer> soonestFirst =
            Comparator.<Integer>comparingInt(this::nextSighting).thenComparing(Comparator.naturalOrder());
    private final NavigableSet<Integer> inside = new TreeSet<>(soonestFirst);
    private final NavigableSet<Integer> outside = new TreeSet<>(soonestFirst);
    private long resident;
    private double allowance;

    private Foresight(Landscape land, List<View> views) {
        this.land = land;
        land.pictures.forEach(picture -> sightings.add(new ArrayDeque<>()));
        for (int frame = 0; frame < views.size(); frame++) {
            for (int picture : views.get(frame).seen().pictures()) {
                sightings.get(picture).add(frame);
            }
        }
        for (int picture = 0; picture < sightings.size(); picture++) {
            outside.add(picture);
        }
    }

    /** The share of visible bytes outside video memory, which starts empty. */
    static double missed(Landscape land, Route route, List<View> views) {
        var pager = new Foresight(land, views);
        long seen = 0;
        long missed = 0;
        for (int frame = 0; frame < views.size(); frame++) {
            pager.step(route.budget(land.budget(), frame));
            for (int picture : views.get(frame).seen().pictures()) {
                long bytes = frame < route.warmUp() ? 0 : pager.bytes(picture);
                seen += bytes;
                missed += pager.see(picture) ? 0 : bytes;
            }
        }
        return (double) missed / seen;
    }

    private void step(long budget) {
        allowance = Math.min(allowance, 0) + budget / 100.0;
        while (resident > budget || (allowance > 0 && isWorthFetching(budget))) {
            if (resident > budget) {
                int picture = inside.last();
                inside.remove(picture);
                outside.add(picture);
                resident -= bytes(picture);
            } else {
                int picture = outside.first();
                outside.remove(picture);
                inside.add(picture);
                resident += bytes(picture);
                allowance -= (double) bytes(picture);
            }
        }
    }

    private boolean isWorthFetching(long budget) {
        return !outside.isEmpty()
                && (resident + bytes(outside.first()) <= budget
                        || nextSighting(outside.first()) < nextSighting(inside.last()));
    }

    /** Returns whether the picture is inside. */
    private boolean see(int picture) {
        NavigableSet<Integer> side = inside.contains(picture) ? inside : outside;
        side.remove(picture);
        sightings.get(picture).remove();
        side.add(picture);
        return inside.contains(picture);
    }

    private int nextSighting(int picture) {
        Integer next = sightings.get(picture).peek();
        return next == null ? Integer.MAX_VALUE : next;
    }

    private long bytes(int picture) {
        return land.pictures.get(picture).bytes();
    }
}

package dev.frontrow.benchmarks.cpu;

import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.micro.Comparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Both engines' runs of one kind on one file, one of each for every round. */
record RunPairs(List<Run> ours, List<Run> peer) {
    /** A box that just touches a plane can fall either way. */
    private static final int MOST_DIFFERENCE = 2;

    /** The engines take turns, so that a slow spell of the machine falls on both. */
    static RunPairs measure(Path file, RunKind kind, int rounds) {
        var pairs = new RunPairs(new ArrayList<>(), new ArrayList<>());
        for (int round = 0; round < rounds; round++) {
            pairs.ours.add(Run.of(FrontrowRun.class, file, kind));
            pairs.peer.add(Run.of(MonkeyRun.class, file, kind));
        }
        return pairs;
    }

    Comparison loads() {
        return new Comparison(
                median(ours, run -> run.loadSeconds * 1e9), median(peer, run -> run.loadSeconds * 1e9), Map.of());
    }

    Comparison frames() {
        return new Comparison(
                median(ours, run -> run.frameMillis * 1e6),
                median(peer, run -> run.frameMillis * 1e6),
                Map.of("driverPriorityNanos", median(ours, run -> run.priorityCallMillis * 1e6)));
    }

    double pixelsAgreeing() {
        return ours.get(0).pixelsAgreeing(peer.get(0));
    }

    int visibleDifference() {
        return ours.get(0).visibleDifference(peer.get(0));
    }

    /** Throws unless the last pictures agree on so large a share of their pixels. */
    RunPairs checkPictures(double leastShare) {
        if (pixelsAgreeing() < leastShare) {
            throw new DeviceException("The engines did not do the same work: their pictures agree on a share of only "
                    + pixelsAgreeing() + " of the pixels");
        }
        return this;
    }

    /** Throws unless the engines drew the same number of boxes in every frame. */
    RunPairs checkVisible() {
        if (visibleDifference() > MOST_DIFFERENCE) {
            throw new DeviceException("The engines did not do the same work: their counts of visible boxes differ by "
                    + visibleDifference());
        }
        return this;
    }

    private static double median(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }
}

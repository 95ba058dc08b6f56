package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.benchmarks.gpu.Finding.RunStart;
import dev.frontrow.benchmarks.gpu.Finding.TimedRun;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All that one part reported, in order. A part that has not run has no findings. */
record PartResult(BenchPart part, List<Finding> findings) {
    <T extends Finding> List<T> all(Class<T> type) {
        return findings.stream().filter(type::isInstance).map(type::cast).toList();
    }

    <T extends Finding> Optional<T> first(Class<T> type) {
        return all(type).stream().findFirst();
    }

    /** The variants that have at least one finished run. */
    List<RunVariant> variants() {
        return Stream.of(RunVariant.values())
                .filter(variant -> !runs(variant).isEmpty())
                .toList();
    }

    List<TimedRun> runs(RunVariant variant) {
        return all(TimedRun.class).stream()
                .filter(run -> run.variant() == variant)
                .toList();
    }

    /** The frames of all a variant's runs. */
    List<FrameSample> frames(RunVariant variant) {
        return runs(variant).stream().flatMap(run -> run.frames().stream()).toList();
    }

    /** Over all the runs of one of the {@link #variants}. */
    FrameTimes times(RunVariant variant) {
        return new TimedRun(variant, frames(variant)).times();
    }

    /** The variant whose run began and never finished, if there is one. */
    Optional<RunVariant> unfinished() {
        return all(RunStart.class).stream()
                .skip(all(TimedRun.class).size())
                .map(RunStart::variant)
                .findFirst();
    }
}

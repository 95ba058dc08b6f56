package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.gpu.Finding.TimedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Findings that no driver was asked for. */
final class MadeUpResults {
    private MadeUpResults() {}

    /** So many frames in six seconds, each with the time that the function gives for its number. */
    static TimedRun run(RunVariant variant, int frames, IntToDoubleFunction millis) {
        return new TimedRun(
                variant,
                IntStream.range(0, frames)
                        .mapToObj(i -> new FrameSample(6.0 * i / frames, millis.applyAsDouble(i)))
                        .toList());
    }

    /** A run of equal frames for each of the times. */
    static List<Finding> steady(RunVariant variant, double... millis) {
        var runs = new ArrayList<Finding>();
        for (double each : millis) {
            runs.add(run(variant, 200, frame -> each));
        }
        return runs;
    }

    static PartResult result(BenchPart part, List<Finding> on, List<Finding> off, Finding... others) {
        var findings = new ArrayList<>(on);
        findings.addAll(off);
        findings.addAll(List.of(others));
        return new PartResult(part, findings);
    }
}

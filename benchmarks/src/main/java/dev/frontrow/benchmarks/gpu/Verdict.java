package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.benchmarks.gpu.Finding.QueueRefusal;
import dev.frontrow.benchmarks.gpu.Finding.TimedRun;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What a part's findings mean, in plain words. It holds no text from a driver. */
record Verdict(Conclusion conclusion, String explanation) {
    /** The rule below, for the reader. */
    static final String RULE = "On and off take turns, for up to three runs each. A difference counts only if every run"
            + " of one side took at least 25% and 1 ms longer than every run of the other. The median needs two runs a"
            + " side for that, and the 99th percentile three. The worst frame is shown, but never counts.";

    private static final double LEAST_RATIO = 1.25;
    private static final double LEAST_MILLIS = 1;

    /** The verdict in a few words. */
    enum Conclusion {
        FASTER("Faster with it on"),
        SLOWER("Slower with it on"),
        MIXED("Partly faster, partly slower"),
        NO_DIFFERENCE("No clear difference"),
        TOO_SHORT("Too short to judge"),
        NO_GAIN_POSSIBLE("Cannot be faster here"),
        REFUSED("Not available here"),
        FAILED("Did not finish"),
        NOT_RUN("Not run");

        final String headline;

        Conclusion(String headline) {
            this.headline = headline;
        }
    }

    /** A figure to compare, and how much data it needs. In under 100 frames, the 99th percentile is the worst frame. */
    private enum Statistic {
        MEDIAN("median", 2, 5),
        P99("99th percentile", 3, 100);

        final String label;
        final int leastRuns;
        final int leastFrames;

        Statistic(String label, int leastRuns, int leastFrames) {
            this.label = label;
            this.leastRuns = leastRuns;
            this.leastFrames = leastFrames;
        }

        double of(FrameTimes times) {
            return this == MEDIAN ? times.p50() : times.p99();
        }

        boolean canJudge(List<TimedRun> runs) {
            return runs.size() >= leastRuns
                    && runs.stream().allMatch(run -> run.frames().size() >= leastFrames);
        }

        boolean isClearlyLower(List<TimedRun> lower, List<TimedRun> higher) {
            double worst = over(lower).getMax();
            return over(higher).getMin() >= Math.max(worst * LEAST_RATIO, worst + LEAST_MILLIS);
        }

        private DoubleSummaryStatistics over(List<TimedRun> runs) {
            return runs.stream().mapToDouble(run -> of(run.times())).summaryStatistics();
        }
    }

    static Verdict of(PartResult result) {
        if (result.findings().isEmpty()) {
            return new Verdict(Conclusion.NOT_RUN, "The command was stopped, or had not yet finished this part.");
        }
        Optional<PartFailure> failure = result.first(PartFailure.class);
        if (failure.isPresent()) {
            String when = result.unfinished()
                    .map(variant -> "It failed in a run of \"" + result.part().label(variant) + "\". ")
                    .orElse("");
            return new Verdict(Conclusion.FAILED, when + failure.get().cause().meaning);
        }
        if (result.first(QueueRefusal.class).isPresent()) {
            return new Verdict(
                    Conclusion.REFUSED,
                    "The driver gave no priority above medium, so there is nothing to compare. That is usual on Linux"
                            + " and with AMD's Windows driver. A game still runs, at medium.");
        }
        Verdict times = result.first(DeviceKind.class)
                .flatMap(kind -> kind.whyNoGain(result.part()))
                .map(why ->
                        new Verdict(Conclusion.NO_GAIN_POSSIBLE, why + " Treat any difference in frame time as noise."))
                .orElseGet(() -> compare(result));
        return result.part() == BenchPart.STREAMING
                ? new Verdict(times.conclusion, times.explanation + " " + memoryAndBlur(result))
                : times;
    }

    private static Verdict compare(PartResult result) {
        List<TimedRun> on = result.runs(RunVariant.ON);
        List<TimedRun> off = result.runs(RunVariant.OFF);
        if (!Statistic.MEDIAN.canJudge(on) || !Statistic.MEDIAN.canJudge(off)) {
            return new Verdict(Conclusion.TOO_SHORT, "There were too few runs or frames to tell a gain from noise.");
        }
        boolean faster = false;
        boolean slower = false;
        var sentences = new ArrayList<String>();
        for (Statistic statistic : Statistic.values()) {
            boolean lower = statistic.isClearlyLower(on, off);
            if (statistic.canJudge(on) && statistic.canJudge(off) && (lower || statistic.isClearlyLower(off, on))) {
                faster |= lower;
                slower |= !lower;
                sentences.add(String.format(
                        Locale.ROOT,
                        "The %s was %.1f ms with it on, and %.1f ms with it off.",
                        statistic.label,
                        statistic.of(result.times(RunVariant.ON)),
                        statistic.of(result.times(RunVariant.OFF))));
            }
        }
        if (sentences.isEmpty()) {
            return new Verdict(
                    Conclusion.NO_DIFFERENCE,
                    "Any difference was too small or too unsteady to tell from noise." + whyNoDifference(result));
        }
        return new Verdict(
                faster && slower ? Conclusion.MIXED : faster ? Conclusion.FASTER : Conclusion.SLOWER,
                String.join(" ", sentences));
    }

    private static String whyNoDifference(PartResult result) {
        List<TimedRun> baseline = result.runs(RunVariant.BASELINE);
        if (baseline.isEmpty()) {
            return "";
        }
        String pressure = result.part() == BenchPart.QUEUE ? " The rival" : " The ballast";
        List<TimedRun> off = result.runs(RunVariant.OFF);
        return Statistic.MEDIAN.isClearlyLower(baseline, off) || Statistic.P99.isClearlyLower(baseline, off)
                ? pressure + " did slow the frames down, so this driver may ignore the priority."
                : pressure + " did not clearly slow the frames down, so there was little to win back.";
    }

    /** A frame time means little without the sharpness that paid for it. */
    private static String memoryAndBlur(PartResult result) {
        return String.format(
                Locale.ROOT,
                "Textures took %,.0f MiB with streaming and %,.0f MiB without, and with it %.1f%% of the picture was"
                        + " blurry, on average.",
                mean(result, RunVariant.ON, FrameSample::textureBytes) / (1 << 20),
                mean(result, RunVariant.OFF, FrameSample::textureBytes) / (1 << 20),
                mean(result, RunVariant.ON, FrameSample::blurryCoverage) * 100);
    }

    private static double mean(PartResult result, RunVariant variant, ToDoubleFunction<FrameSample> value) {
        return result.frames(variant).stream().mapToDouble(value).average().orElse(0);
    }
}

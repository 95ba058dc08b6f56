package dev.frontrow.benchmarks.micro;

import dev.frontrow.DeviceException;
import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.settings.Settings;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, each in a JVM of its own, and pairs them up. */
public final class MicroBenchmarks {
    private static final TimeValue ITERATION = TimeValue.milliseconds(200);

    private final boolean quick;

    private MicroBenchmarks(boolean quick) {
        this.quick = quick;
    }

    /**
     * The comparisons {@code update}, {@code moving}, {@code scale}, {@code allocate} and {@code animate}, in that
     * order. Each time is the median iteration's, and ours leave out the driver's own priority calls, which the details give.
     *
     * @param quick whether to take fewer iterations, which is enough to see that everything runs
     */
    public static Map<String, Comparison> run(boolean quick) {
        // A missing driver gets its own message here, and would only be a failed fork later.
        openDevice().close();
        return new MicroBenchmarks(quick).compare();
    }

    static VulkanContext openDevice() {
        return VulkanContext.open(Settings.load(), null, DeviceRequirements.NONE);
    }

    private Map<String, Comparison> compare() {
        Timing moving = time(UpdateBenchmark.class, "moving");
        Timing loop = time(UpdateBenchmark.class, "plainLoop");
        Timing update = time(UpdateBenchmark.class, "update");
        Timing scale = time(UpdateBenchmark.class, "scale");
        var comparisons = new LinkedHashMap<String, Comparison>();
        comparisons.put("update", update.beside(loop));
        comparisons.put("moving", moving.beside(loop));
        comparisons.put("scale", scale.beside(update));
        comparisons.put(
                "allocate", time(AllocateBenchmark.class, "ours").beside(time(AllocateBenchmark.class, "plainVma")));
        AnimateBenchmark.checkAgreement(new FrontrowCrowd(), new MonkeyCrowd());
        comparisons.put("animate", time(AnimateBenchmark.class, "ours").beside(time(AnimateBenchmark.class, "monkey")));
        return comparisons;
    }

    private Timing time(Class<?> type, String method) {
        var options = new OptionsBuilder()
                .include(Pattern.quote(type.getName() + "." + method) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgsAppend("-Xms1g", "-Xmx2g")
                .warmupTime(ITERATION)
                .warmupIterations(quick ? 5 : 15)
                .measurementTime(ITERATION)
                .measurementIterations(quick ? 3 : 21)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            return Timing.of(
                    new Runner(options).runSingle().getAggregatedResult().getIterationResults());
        } catch (RunnerException e) {
            throw new DeviceException("The benchmark '" + method + "' failed: " + reason(e), e);
        }
    }

    /** JMH hands over a fork's failure as a suppressed exception of the cause. */
    private static Throwable reason(RunnerException e) {
        Throwable cause = e.getCause();
        return cause == null ? e : cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause;
    }

    private record Timing(double nanos, Map<String, Double> details) {
        static Timing of(Collection<IterationResult> iterations) {
            var details = new TreeMap<String, Double>();
            for (String name :
                    iterations.iterator().next().getSecondaryResults().keySet()) {
                details.put(name, median(iterations, iteration -> counter(iteration, name)));
            }
            return new Timing(
                    median(
                            iterations,
                            iteration ->
                                    iteration.getPrimaryResult().getScore() - counter(iteration, Metered.DRIVER_NANOS)),
                    details);
        }

        Comparison beside(Timing reference) {
            return new Comparison(nanos, reference.nanos, details);
        }

        private static double counter(IterationResult iteration, String name) {
            var result = iteration.getSecondaryResults().get(name);
            return result == null ? 0 : result.getScore();
        }

        private static double median(Collection<IterationResult> iterations, ToDoubleFunction<IterationResult> value) {
            List<Double> sorted =
                    iterations.stream().map(value::applyAsDouble).sorted().toList();
            return sorted.get(sorted.size() / 2);
        }
    }
}

package dev.frontrow.benchmarks.micro;

import dev.frontrow.DeviceException;
import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.settings.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private final Map<Case, List<Timing>> timings = new HashMap<>();

    /** One JMH method. Those that are compared stand side by side, so that they run one after the other. */
    private enum Case {
        MOVING(UpdateBenchmark.class, "moving"),
        PLAIN_LOOP(UpdateBenchmark.class, "plainLoop"),
        UPDATE(UpdateBenchmark.class, "update"),
        SCALE(UpdateBenchmark.class, "scale"),
        BUFFERS(AllocateBenchmark.class, "ours"),
        PLAIN_VMA(AllocateBenchmark.class, "plainVma"),
        SLICES(AllocateBenchmark.class, "slices"),
        CROWD(AnimateBenchmark.class, "ours"),
        MONKEY_CROWD(AnimateBenchmark.class, "monkey");

        private final String method;

        Case(Class<?> type, String name) {
            method = type.getName() + "." + name;
        }
    }

    private MicroBenchmarks() {}

    /**
     * The comparisons {@code update}, {@code moving}, {@code scale}, {@code allocate}, {@code slice} and {@code animate},
     * in that order. Our times leave out the driver's own priority calls, which the details give.
     *
     * @param rounds how many JVMs each side gets. Its time is the median iteration of the median JVM, because one JVM
     *     can be slow throughout: the compiler's choices and the machine's other tenants differ from one to the next
     */
    public static Map<String, Comparison> run(int rounds) {
        // A missing driver gets its own message here, and would only be a failed fork later.
        openDevice().close();
        AnimateBenchmark.checkAgreement(new FrontrowCrowd(), new MonkeyCrowd());
        var benchmarks = new MicroBenchmarks();
        for (int round = 0; round < rounds; round++) {
            for (Case each : Case.values()) {
                benchmarks
                        .timings
                        .computeIfAbsent(each, key -> new ArrayList<>())
                        .add(time(each));
            }
        }
        return benchmarks.compare();
    }

    static VulkanContext openDevice() {
        return VulkanContext.open(Settings.load(), null, DeviceRequirements.NONE);
    }

    private Map<String, Comparison> compare() {
        var comparisons = new LinkedHashMap<String, Comparison>();
        comparisons.put("update", median(Case.UPDATE).beside(median(Case.PLAIN_LOOP)));
        comparisons.put("moving", median(Case.MOVING).beside(median(Case.PLAIN_LOOP)));
        comparisons.put("scale", median(Case.SCALE).beside(median(Case.UPDATE)));
        comparisons.put("allocate", median(Case.BUFFERS).beside(median(Case.PLAIN_VMA)));
        comparisons.put("slice", median(Case.SLICES).beside(median(Case.PLAIN_VMA)));
        comparisons.put("animate", median(Case.CROWD).beside(median(Case.MONKEY_CROWD)));
        return comparisons;
    }

    private Timing median(Case of) {
        List<Timing> sorted = Objects.requireNonNull(timings.get(of)).stream()
                .sorted(Comparator.comparingDouble(Timing::nanos))
                .toList();
        return sorted.get(sorted.size() / 2);
    }

    private static Timing time(Case of) {
        var options = new OptionsBuilder()
                .include(Pattern.quote(of.method) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgsAppend("-Xms1g", "-Xmx2g")
                .warmupTime(ITERATION)
                // Its camera needs this long to get round the large world once.
                .warmupIterations(of == Case.SCALE ? 30 : 12)
                .measurementTime(ITERATION)
                .measurementIterations(9)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            return Timing.of(
                    new Runner(options).runSingle().getAggregatedResult().getIterationResults());
        } catch (RunnerException e) {
            throw new DeviceException("The benchmark '" + of.method + "' failed: " + reason(e), e);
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

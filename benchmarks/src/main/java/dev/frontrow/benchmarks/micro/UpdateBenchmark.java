package dev.frontrow.benchmarks.micro;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/** A frame's culling, demand, prediction and priorities, beside the culling loop that an engine would have anyway. */
public class UpdateBenchmark {
    private static final int OBJECTS = 100_000;

    /** The reference's boxes. */
    @State(Scope.Thread)
    public static class Plain {
        final Field field = new Field(OBJECTS);
        final int[] visible = new int[OBJECTS];
    }

    /** Our world. JMH reports the public fields; the first two are for one frame. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Ours {
        public double driverPriorityNanos;
        public double priorityCalls;
        public double visibleObjects;

        private @Nullable Updater updater;

        @Setup
        public void open(BenchmarkParams benchmark) {
            updater = new Updater(benchmark.getBenchmark().endsWith(".scale") ? 10 * OBJECTS : OBJECTS);
        }

        @TearDown(Level.Iteration)
        public void count() {
            visibleObjects = updater().checkedFrame();
            Metered.Reading reading = updater().metered.read();
            driverPriorityNanos = reading.nanos();
            priorityCalls = reading.calls();
        }

        @TearDown
        public void close() {
            updater().close();
        }

        Updater updater() {
            return Objects.requireNonNull(updater);
        }
    }

    @Benchmark
    public int plainLoop(Plain plain) {
        plain.field.advance();
        return plain.field.cull(plain.visible);
    }

    @Benchmark
    public int update(Ours ours) {
        return ours.updater().frame().size();
    }

    @Benchmark
    public int moving(Ours ours) {
        ours.updater().move();
        return update(ours);
    }

    @Benchmark
    public int scale(Ours ours) {
        return update(ours);
    }
}

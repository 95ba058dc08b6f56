package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.gpu.Finding.RunStart;
import dev.frontrow.benchmarks.gpu.Finding.TimedRun;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * Times a part's runs by the clock, so that a slow driver gives fewer frames and not a longer wait. A round is one run
 * with the feature on and one with it off.
 */
final class RunSchedule {
    private static final int ROUNDS = 3;
    private static final long FRAME_NANOS = 1_000_000_000 / 60;

    private final FindingLog log;
    private final long limitMillis;
    private final boolean quick;
    private final double runSeconds;

    RunSchedule(BenchPart part, boolean quick, FindingLog log) {
        this.log = log;
        this.quick = quick;
        limitMillis = part.limit.toMillis();
        runSeconds = quick ? 0.1 : part == BenchPart.QUEUE ? 4 : 6;
    }

    /** Whether the point is only to see that the part works, so that the smallest scene will do. */
    boolean isQuick() {
        return quick;
    }

    /** Makes one run, and reports it. */
    void run(RunVariant variant, Function<RunVariant, List<FrameSample>> run) {
        log.add(new RunStart(variant));
        log.add(new TimedRun(variant, run.apply(variant)));
    }

    /** Makes up to three rounds, as time allows. The sides take turns to go first, so that neither gains by that. */
    void alternate(Function<RunVariant, List<FrameSample>> run) {
        for (int round = 0; round < (quick ? 1 : ROUNDS); round++) {
            long start = uptimeMillis();
            run(round % 2 == 0 ? RunVariant.ON : RunVariant.OFF, run);
            run(round % 2 == 0 ? RunVariant.OFF : RunVariant.ON, run);
            long end = uptimeMillis();
            if (end + (end - start) * 3 / 2 > limitMillis) {
                return;
            }
        }
    }

    /**
     * Times frames at up to 60 a second, after one that loads the scene and a warm-up. The function draws the frame
     * that is due so many seconds into the run, so that a slow run and a fast one travel the same route.
     */
    List<FrameSample> timeFrames(DoubleFunction<FrameSample> draw) {
        double warmUpSeconds = runSeconds / 4;
        double now = draw.apply(-warmUpSeconds).seconds();
        var frames = new ArrayList<FrameSample>();
        long start = System.nanoTime();
        while (now < runSeconds || frames.isEmpty()) {
            long due = System.nanoTime() + FRAME_NANOS;
            FrameSample frame = draw.apply(now);
            if (now >= 0) {
                frames.add(frame);
            }
            LockSupport.parkNanos(due - System.nanoTime());
            now = (System.nanoTime() - start) / 1e9 - warmUpSeconds;
        }
        return frames;
    }

    private static long uptimeMillis() {
        return ManagementFactory.getRuntimeMXBean().getUptime();
    }
}

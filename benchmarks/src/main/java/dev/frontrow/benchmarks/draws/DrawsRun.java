package dev.frontrow.benchmarks.draws;

import com.sun.management.ThreadMXBean;
import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.render.RenderStatistics;
import dev.frontrow.render.VulkanRenderer;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** One version of the renderer on one scene: frames to warm up, and then timed frames. */
final class DrawsRun {
    /** Frames are timed this many at once, because some systems count a thread's time coarsely. */
    static final int STRETCH = 30;

    /**
     * What to run.
     *
     * @param frames how many to time, after as many to warm up
     * @param warmUpMillis the least time to warm up for, so that the JIT compiler also finishes with a fast renderer
     */
    record Plan(Lattice.Variety variety, int parts, int frames, int warmUpMillis) {
        List<String> arguments() {
            return List.of(variety.name(), String.valueOf(parts), String.valueOf(frames), String.valueOf(warmUpMillis));
        }
    }

    /**
     * The figures for one frame. Times and garbage are those of the median stretch.
     *
     * @param gpu the name of the GPU
     * @param cpuMillis the render thread's CPU time, in Java and in the driver
     * @param elapsedMillis the time on the clock, which adds waits for the GPU and for other threads
     * @param garbageBytes what the render thread allocates
     * @param drawCalls the draws that the parts were merged into
     * @param triangles the triangles drawn
     */
    public record Result(
            String gpu, double cpuMillis, double elapsedMillis, double garbageBytes, int drawCalls, long triangles)
            implements Serializable {}

    private final VulkanRenderer renderer;
    private final Plan plan;
    private final Lattice lattice;
    private int frame;

    private DrawsRun(VulkanRenderer renderer, Plan plan) {
        this.renderer = renderer;
        this.plan = plan;
        lattice = new Lattice(plan.parts);
    }

    /** The child's side of {@link #inChildJvm}. */
    public static void main(String[] args) {
        var plan = new Plan(
                Lattice.Variety.valueOf(args[1]),
                Integer.parseInt(args[2]),
                Integer.parseInt(args[3]),
                Integer.parseInt(args[4]));
        ChildJvm.reply(args, inThisJvm(plan));
    }

    static Result inChildJvm(String classPath, Plan plan) {
        return ChildJvm.run(classPath, DrawsRun.class, plan.arguments(), Result.class);
    }

    static Result inThisJvm(Plan plan) {
        VulkanRenderer renderer = VulkanRenderer.builder().build();
        Result result;
        try (renderer) {
            var run = new DrawsRun(renderer, plan);
            run.lattice.addTo(renderer.scene(), plan.variety);
            run.warmUp();
            result = run.measure();
        }
        if (renderer.validationErrors() > 0) {
            throw new DeviceException("Validation found " + renderer.validationErrors() + " errors");
        }
        return result;
    }

    /** A frame that leaves parts out would be fast for the wrong reason. */
    static void checkDrawn(RenderStatistics drawn, int parts) {
        if (drawn.parts() != parts) {
            throw new DeviceException("Frame " + drawn.frames() + " drew " + drawn.parts() + " of " + parts + " parts");
        }
    }

    private void warmUp() {
        render(1);
        long end = System.nanoTime() + plan.warmUpMillis * 1_000_000L;
        while (frame < plan.frames || System.nanoTime() - end < 0) {
            render(1);
            checkDrawn(renderer.statistics(), plan.parts);
        }
    }

    private Result measure() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int stretches = (plan.frames + STRETCH - 1) / STRETCH;
        long[] cpu = new long[stretches];
        long[] elapsed = new long[stretches];
        long[] garbage = new long[stretches];
        for (int i = 0; i < stretches; i++) {
            long cpuBefore = threads.getCurrentThreadCpuTime();
            long bytesBefore = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            render(STRETCH);
            elapsed[i] = System.nanoTime() - start;
            garbage[i] = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
            cpu[i] = threads.getCurrentThreadCpuTime() - cpuBefore;
            checkDrawn(renderer.statistics(), plan.parts);
        }
        RenderStatistics last = renderer.statistics();
        return new Result(
                renderer.deviceName(),
                perFrame(cpu) / 1e6,
                perFrame(elapsed) / 1e6,
                perFrame(garbage),
                last.drawCalls(),
                last.triangles());
    }

    private void render(int frames) {
        for (int i = 0; i < frames; i++) {
            renderer.render(lattice.cameraAt(frame++));
        }
    }

    /** The median, because the JVM itself allocates on our thread when it first optimises a method. */
    private static double perFrame(long[] stretches) {
        return (double) Arrays.stream(stretches).sorted().toArray()[stretches.length / 2] / STRETCH;
    }
}

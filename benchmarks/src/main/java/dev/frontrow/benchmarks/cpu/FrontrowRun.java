package dev.frontrow.benchmarks.cpu;

import com.sun.management.ThreadMXBean;
import dev.frontrow.assets.Gltf;
import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Lens;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import org.joml.Vector3f;

/** Our side of the whole run. Neither side presents, so that the X server is not what is timed. */
final class FrontrowRun {

    private static final int STRETCH_FRAMES = 100;

    private final Run run = new Run();
    private final Camera camera =
            new Camera(new Lens.Perspective((float) Math.toRadians(BoxWorld.FOV_DEGREES), BoxWorld.NEAR, BoxWorld.FAR));
    private final Vector3f eye = new Vector3f();
    private final Vector3f target = new Vector3f();

    private final VulkanRenderer renderer;

    private FrontrowRun(VulkanRenderer renderer) {
        this.renderer = renderer;
    }

    public static void main(String[] args) {
        try (var renderer = VulkanRenderer.builder()
                .size(BoxWorld.WIDTH, BoxWorld.HEIGHT)
                .samples(1)
                .anisotropy(1)
                .build()) {
            var ours = new FrontrowRun(renderer);
            ours.load(Path.of(args[1]));
            if (!Run.isLoadOnly(args)) {
                ours.drive();
            }
            ChildJvm.reply(args, ours.run);
        }
    }

    private void load(Path file) {
        renderer.setEnvironment(Environment.DAYLIGHT.withBackground(new Vector3f()));
        renderer.scene().add(Gltf.read(file));
        frame(0);
        renderer.finish();
        run.loaded();
        run.gpuBytes = renderer.statistics().uploadedBytes();
        run.driver = renderer.deviceName();
    }

    private void drive() {
        for (int frame = 0; frame < (Run.LAPS - 1) * BoxWorld.FRAMES; frame++) {
            frame(frame % BoxWorld.FRAMES);
            run.visible[frame % BoxWorld.FRAMES] = renderer.statistics().parts();
        }
        renderer.finish();
        MemoryStatistics before = renderer.allocator().statistics();
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocated = new long[BoxWorld.FRAMES / STRETCH_FRAMES];
        long start = System.nanoTime();
        for (int stretch = 0; stretch < allocated.length; stretch++) {
            long sofar = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < STRETCH_FRAMES; frame++) {
                frame(stretch * STRETCH_FRAMES + frame);
            }
            allocated[stretch] = threads.getCurrentThreadAllocatedBytes() - sofar;
        }
        renderer.finish();
        run.frameMillis = (System.nanoTime() - start) / 1e6 / BoxWorld.FRAMES;
        // The median, because the JVM makes a method's string constants on our thread when it first optimises it.
        Arrays.sort(allocated);
        run.garbagePerFrame = (double) allocated[allocated.length / 2] / STRETCH_FRAMES;
        run.garbageInLap = Arrays.stream(allocated).sum();
        run.priorityCallMillis = (renderer.allocator().statistics().priorityCallNanos() - before.priorityCallNanos())
                / 1e6
                / BoxWorld.FRAMES;
        Picture picture = renderer.screenshot();
        for (int i = 0; i < run.picture.length; i++) {
            run.picture[i] = picture.rgb(i % BoxWorld.WIDTH, i / BoxWorld.WIDTH);
        }
    }

    private void frame(int number) {

        BoxWorld.pose(number, eye, target);
        renderer.render(camera.lookAt(eye, target));
    }
}

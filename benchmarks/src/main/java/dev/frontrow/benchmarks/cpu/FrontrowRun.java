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
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import org.joml.Vector3f;

/** Our side of the whole run. Neither side presents, so that the X server is not what is timed. */
final class FrontrowRun {
    /** Garbage is counted in so many parts of a lap. */
    private static final int STRETCHES = 9;

    private final Run run;
    private final Camera camera =
            new Camera(new Lens.Perspective((float) Math.toRadians(BoxWorld.FOV_DEGREES), BoxWorld.NEAR, BoxWorld.FAR));
    private final Vector3f eye = new Vector3f();
    private final Vector3f target = new Vector3f();

    private final VulkanRenderer renderer;

    private FrontrowRun(VulkanRenderer renderer, RunKind kind) {
        run = new Run(kind);
        this.renderer = renderer;
    }

    public static void main(String[] args) {
        var kind = RunKind.valueOf(args[2]);
        Settings settings = kind == RunKind.LOAD_STREAMED
                ? Settings.builder().textureStreaming(TextureStreaming.ON).build()
                : Settings.load();
        try (var renderer = VulkanRenderer.builder()
                .settings(settings)
                .size(BoxWorld.WIDTH, BoxWorld.HEIGHT)
                .samples(1)
                .anisotropy(1)
                .build()) {
            var ours = new FrontrowRun(renderer, kind);
            ours.load(Path.of(args[1]));
            if (kind.drives()) {
                ours.drive();
            }
            ChildJvm.reply(args, ours.run);
        }
    }

    private void load(Path file) {
        renderer.setEnvironment(environment());
        renderer.scene().add(Gltf.read(file));
        frame(0);
        renderer.finish();
        run.loaded();
        run.gpuBytes = renderer.statistics().uploadedBytes();
        run.driver = renderer.deviceName();
    }

    private Environment environment() {
        var black = new Vector3f();
        Environment plain = Environment.DAYLIGHT.withBackground(black);
        return run.kind != RunKind.DRIVE_LIT
                ? plain
                : plain.withSky(black, black, black)
                        .withSun(new Vector3f((float) Math.PI * Sunlight.BRIGHTNESS), Sunlight.DIRECTION)
                        .withShadows(Sunlight.SHADOW_DISTANCE)
                        .withShadowResolution(Sunlight.MAP_SIDE);
    }

    private void drive() {
        int lap = run.kind.lapFrames;
        for (int frame = 0; frame < (Run.LAPS - 1) * lap; frame++) {
            frame(frame % lap);
            run.visible[frame % lap] = renderer.statistics().parts();
        }
        renderer.finish();
        MemoryStatistics before = renderer.allocator().statistics();
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int stretchFrames = lap / STRETCHES;
        long[] allocated = new long[STRETCHES];
        long start = System.nanoTime();
        for (int stretch = 0; stretch < allocated.length; stretch++) {
            long sofar = threads.getCurrentThreadAllocatedBytes();
            for (int frame = 0; frame < stretchFrames; frame++) {
                frame(stretch * stretchFrames + frame);
            }
            allocated[stretch] = threads.getCurrentThreadAllocatedBytes() - sofar;
        }
        renderer.finish();
        run.frameMillis = (System.nanoTime() - start) / 1e6 / lap;
        // The median, because the JVM makes a method's string constants on our thread when it first optimises it.
        Arrays.sort(allocated);
        run.garbagePerFrame = (double) allocated[allocated.length / 2] / stretchFrames;
        run.garbageInLap = Arrays.stream(allocated).sum();
        run.priorityCallMillis =
                (renderer.allocator().statistics().priorityCallNanos() - before.priorityCallNanos()) / 1e6 / lap;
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

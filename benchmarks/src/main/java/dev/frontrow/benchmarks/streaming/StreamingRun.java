package dev.frontrow.benchmarks.streaming;

import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.benchmarks.ProcessMemory;
import dev.frontrow.benchmarks.streaming.PixelRays.PixelHit;
import dev.frontrow.memory.Whereabouts;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import dev.frontrow.simulator.Pager;
import dev.frontrow.simulator.Simulator;
import dev.frontrow.streaming.StreamedTexture;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** One journey through the town under the simulator, scored by a sample of each frame's pixels. */
final class StreamingRun {
    /** Not scored. */
    static final int WARM_UP = 60;

    private static final int PIXELS_A_FRAME = 300;

    /** Workers load in real time, so faster frames would wait more of them for a level. */
    private static final long FRAME_NANOS = 1_000_000_000 / 60;

    /** How large a run is. {@code height} is the picture's, at 16:9, and {@code frames} come after the warm-up. */
    record Scale(int blocks, int budgetMib, int height, int frames) {
        Scale withTenTimesTheWorld(int budgets) {
            return new Scale((int) Math.round(blocks * Math.sqrt(10)), budgetMib * budgets, height, frames);
        }
    }

    /** What to run. */
    record Setup(Journey journey, MemoryMode mode, TextureStreaming streaming, Scale scale) {}

    /**
     * What a run came to.
     *
     * @param textures how many the town has
     * @param textureBytes their size when whole
     * @param blurry of the sampled pixels, the share whose texture lacked the level nearest to the sampler's choice
     * @param outside the share that was sharp, but read from outside simulated video memory
     * @param created the images that came into use or were moved in a mean frame, as a share of the budget
     * @param allocations the most {@code VkDeviceMemory} objects at once
     * @param firstFrameSeconds from adding the town to the end of its first frame
     * @param cpuMillis the render thread's CPU time in the median frame, the simulator's included
     * @param peakBytes the most memory that the process took
     */
    public record Figures(
            int textures,
            long textureBytes,
            double blurry,
            double outside,
            double created,
            int allocations,
            double firstFrameSeconds,
            double cpuMillis,
            long peakBytes)
            implements Serializable {
        double bad() {
            return blurry + outside;
        }
    }

    private final Setup setup;
    private final BoxTown town;
    private final List<Texture> textures;
    private final VulkanRenderer renderer;
    private final Camera camera;
    private final PixelRays rays;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] levels;
    private long pixels;
    private long blurry;
    private long outside;

    private StreamingRun(Setup setup, BoxTown town, List<Texture> textures, VulkanRenderer renderer) {
        this.setup = setup;
        this.town = town;
        this.textures = textures;
        this.renderer = renderer;
        camera = TownScene.camera(town);
        rays = new PixelRays(town, widthOf(setup.scale), setup.scale.height);
        levels = new int[textures.size()];
    }

    /** The child's side of {@link #inChildJvm}. */
    public static void main(String[] args) {
        int[] sizes = Arrays.stream(args).skip(4).mapToInt(Integer::parseInt).toArray();
        var scale = new Scale(sizes[0], sizes[1], sizes[2], sizes[3]);
        var setup = new Setup(
                Journey.valueOf(args[1]), MemoryMode.valueOf(args[2]), TextureStreaming.valueOf(args[3]), scale);
        ChildJvm.reply(args, inThisJvm(setup, Settings.builder()));
    }

    /** In a process of its own, so that the peak of memory is this run's. */
    static Figures inChildJvm(Setup setup) {
        Scale scale = setup.scale;
        List<String> arguments = List.of(
                setup.journey.name(),
                setup.mode.name(),
                setup.streaming.name(),
                String.valueOf(scale.blocks),
                String.valueOf(scale.budgetMib),
                String.valueOf(scale.height),
                String.valueOf(scale.frames));
        return ChildJvm.run(ChildJvm.OWN_CLASS_PATH, StreamingRun.class, arguments, Figures.class);
    }

    static Figures inThisJvm(Setup setup, Settings.Builder settings) {
        BoxTown town = setup.journey.town(setup.scale.blocks);
        int heapMib = setup.scale.budgetMib * (setup.journey == Journey.SQUEEZE ? 4 : 1);
        String pageable = setup.mode == MemoryMode.PAGEABLE ? "yes" : "no";
        try (var sources = new TownTextures();
                Simulator simulator =
                        CommonOptions.simulate("nvidia-windows,vram=" + heapMib + "M,pageable=" + pageable)) {
            List<Texture> textures = town.boxes.stream()
                    .map(setup.journey == Journey.PNG ? sources::asPng : TownTextures::withLevels)
                    .toList();
            VulkanRenderer renderer = TownScene.renderer(
                    settings.memoryMode(setup.mode)
                            .textureStreaming(setup.streaming)
                            .build(),
                    setup.scale.height);
            Figures figures;
            try (renderer) {
                figures = new StreamingRun(setup, town, textures, renderer).travel(simulator);
            }
            if (renderer.validationErrors() > 0) {
                throw new DeviceException("Validation found " + renderer.validationErrors() + " errors");
            }
            return figures;
        }
    }

    private static int widthOf(Scale scale) {
        return scale.height * 16 / 9;
    }

    private Figures travel(Simulator simulator) {
        Pager pager = simulator.pager();
        long budget = (long) setup.scale.budgetMib << 20;
        double firstFrameSeconds = load();
        double[] cpuMillis = new double[setup.scale.frames];
        long created = 0;
        int allocations = 0;
        for (int frame = -WARM_UP; frame < cpuMillis.length; frame++) {
            long due = System.nanoTime() + FRAME_NANOS;
            if (frame == cpuMillis.length / 3 && setup.journey == Journey.SQUEEZE) {
                simulator.setBudget(budget);
            }
            long movedBefore = renderer.allocator().statistics().movedBytes();
            double millis = render(frame + WARM_UP);
            pager.step();
            var memory = renderer.allocator().statistics();
            long newBytes = newImageBytes() + memory.movedBytes() - movedBefore;
            allocations = Math.max(allocations, memory.allocations());
            if (frame >= 0) {
                cpuMillis[frame] = millis;
                created += newBytes;
                score(pager);
            }
            simulator.clearHistory();
            LockSupport.parkNanos(due - System.nanoTime());
        }
        return new Figures(
                textures.size(),
                town.textureBytes(),
                (double) blurry / pixels,
                (double) outside / pixels,
                (double) created / cpuMillis.length / budget,
                allocations,
                firstFrameSeconds,
                FrameTimes.of(cpuMillis).p50(),
                ProcessMemory.peakBytes());
    }

    /** Returns the seconds that it took. */
    private double load() {
        Model model = TownScene.model(town, textures);
        long start = System.nanoTime();
        renderer.scene().add(model);
        render(0);
        renderer.finish();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Returns this thread's CPU time, in milliseconds. */
    private double render(int frame) {
        setup.journey.pose(camera, town, frame);
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        renderer.render(camera);
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e6;
    }

    private long newImageBytes() {
        long bytes = 0;
        for (int i = 0; i < levels.length; i++) {
            int level = renderer.residentLevel(textures.get(i)).orElse(StreamedTexture.NONE);
            if (level != levels[i]) {
                levels[i] = level;
                bytes += renderer.whereabouts(textures.get(i))
                        .map(Whereabouts::bytes)
                        .orElse(0L);
            }
        }
        return bytes;
    }

    private void score(Pager pager) {
        for (int i = 0; i < PIXELS_A_FRAME; i++) {
            PixelHit hit = rays.cast(camera, random.nextInt(widthOf(setup.scale)), random.nextInt(setup.scale.height));
            if (hit != null) {
                // A texture that shows always has an image.
                Whereabouts place =
                        renderer.whereabouts(textures.get(hit.box().number())).orElseThrow();
                pixels++;
                if (hit.isBlurryAt(levels[hit.box().number()])) {
                    blurry++;
                } else if (!pager.isResident(place.deviceMemory())) {
                    outside++;
                }
            }
        }
    }
}

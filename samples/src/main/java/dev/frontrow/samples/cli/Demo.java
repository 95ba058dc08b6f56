package dev.frontrow.samples.cli;

import dev.frontrow.device.GpuReport;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.samples.demo.Piloted;
import dev.frontrow.samples.demo.Unpiloted;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.Simulator;
import dev.frontrow.text.Json;
import dev.frontrow.window.Window;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The demo as a command: flown in a window, or with no display written to pictures. */
final class Demo {
    /** The real driver in all but its heaps. The demo then lowers the budget to suit the city. */
    private static final String SMALL_GPU = "native,vram=600M";

    private static final int FLIGHT_FRAMES = 4;

    private final PictureOptions picture;
    private final CommonOptions common;
    private final PrintWriter out;

    Demo(PictureOptions picture, CommonOptions common, PrintWriter out) {
        this.picture = picture;
        this.common = common;
        this.out = out;
    }

    /** Returns the report's fields. Only a report has the same flight on plain VMA, which takes as long again. */
    Map<String, @Nullable Object> run(City city, boolean reported) {
        Settings settings = common.settings();
        return picture.headless || !Window.hasDisplay()
                ? toPictures(city, settings, reported)
                : inWindow(city, settings);
    }

    private Map<String, @Nullable Object> inWindow(City city, Settings settings) {
        long frames = picture.frames().map(Long::valueOf).orElse(Long.MAX_VALUE);
        boolean software = GpuReport.survey(settings).stream().allMatch(gpu -> gpu.kind() == GpuReport.Kind.SOFTWARE);
        RendererBuilder builder = picture.renderer(software ? 1 : 4, settings).anisotropy(software ? 1 : 8);
        out.println(Piloted.KEYS);
        try (Simulator simulator = simulate();
                var window = new Window("Frontrow", picture.size.width(), picture.size.height())) {
            VulkanRenderer renderer = builder.surface(window::createSurface).build();
            RunSummary summary;
            try (renderer) {
                Piloted.fly(city, simulator, renderer, window, frames);
                picture.writeScreenshot(renderer);
                summary = RunSummary.of(renderer, city.model());
            }
            summary.print(out);
            return summary.fields(renderer.validationErrors());
        }
    }

    private Map<String, @Nullable Object> toPictures(City city, Settings settings, boolean reported) {
        int frames = picture.frames().orElse(FLIGHT_FRAMES);
        Path file = Objects.requireNonNullElse(picture.screenshot, Path.of("demo.png"));
        out.printf(
                Locale.ROOT, "Flying over %d MiB of textures, under a simulated budget.%n", city.textureBytes() >> 20);
        try (Simulator simulator = simulate()) {
            VulkanRenderer renderer = picture.renderer(4, settings).build();
            Unpiloted.Result result;
            RunSummary summary;
            try (renderer) {
                var flight = new Unpiloted(city, simulator, renderer, picture.size.width(), picture.size.height());
                result = flight.fly(frames);
                summary = RunSummary.of(renderer, city.model());
                flight.writePicture(file, false);
                flight.writePicture(beside(file, "priorities"), true);
                flight.writeMap(beside(file, "map"));
            }
            summary.print(out);
            out.printf(
                    Locale.ROOT,
                    "View:   its textures need %d MiB with all mip levels; %.1f%% of the view was paged out (simulated)%n",
                    result.wholeBytesInView() >> 20,
                    result.missingShare() * 100);
            out.println("Wrote " + file + ", and two more pictures beside it, ending in -priorities.png and -map.png.");
            out.println("For a comparison, run 'frontrow bench streaming' or 'frontrow bench residency'.");
            if (!reported) {
                return Map.of();
            }
            VulkanRenderer baseline = picture.renderer(
                            4, settings.toBuilder().memoryMode(MemoryMode.OFF).build())
                    .build();
            Unpiloted.Result without;
            try (baseline) {
                without = new Unpiloted(city, simulator, baseline, picture.size.width(), picture.size.height())
                        .fly(frames);
            }
            Map<String, @Nullable Object> fields =
                    summary.fields(renderer.validationErrors() + baseline.validationErrors());
            fields.put("simulated", Json.object("with", result, "without", without));
            return fields;
        }
    }

    private Simulator simulate() {
        return CommonOptions.simulate(common.simulated().orElse(SMALL_GPU));
    }

    private static Path beside(Path file, String suffix) {
        return file.resolveSibling(
                file.getFileName().toString().replaceFirst("(?i)\\.png$", "") + "-" + suffix + ".png");
    }
}

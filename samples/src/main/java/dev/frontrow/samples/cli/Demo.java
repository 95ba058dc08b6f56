package dev.frontrow.samples.cli;

import dev.frontrow.device.GpuReport;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.samples.demo.Piloted;
import dev.frontrow.samples.demo.Unpiloted;
import dev.frontrow.samples.window.Window;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import dev.frontrow.simulator.Simulator;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The demo as a command: flown in a window, or with no display compared with plain VMA. */
final class Demo {
    /** The real driver in all but its heaps. The demo then lowers the budget to suit the city. */
    private static final String SMALL_GPU = "native,vram=600M";

    private static final int FLIGHT_FRAMES = 300;

    private final PictureOptions picture;
    private final CommonOptions common;
    private final PrintWriter out;

    Demo(PictureOptions picture, CommonOptions common, PrintWriter out) {
        this.picture = picture;
        this.common = common;
        this.out = out;
    }

    /** Returns the report's fields. */
    Map<String, @Nullable Object> run(City city) {
        Settings settings = common.settings().toBuilder()
                .textureStreaming(TextureStreaming.OFF)
                .build();
        return picture.headless || !Window.hasDisplay() ? compare(city, settings) : inWindow(city, settings);
    }

    private Map<String, @Nullable Object> inWindow(City city, Settings settings) {
        long frames = picture.frames().map(Long::valueOf).orElse(Long.MAX_VALUE);
        boolean software = GpuReport.survey(settings).stream().allMatch(gpu -> gpu.kind() == GpuReport.Kind.SOFTWARE);
        RendererBuilder builder =
                picture.renderer(software ? 1 : 4).anisotropy(software ? 1 : 8).settings(settings);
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

    private Map<String, @Nullable Object> compare(City city, Settings settings) {
        int frames = picture.frames().orElse(FLIGHT_FRAMES);
        Path file = Objects.requireNonNullElse(picture.screenshot, Path.of("demo.png"));
        out.printf(
                Locale.ROOT,
                "Flying over %d MiB of textures, with a simulated budget of a quarter of that.%n",
                city.textureBytes() >> 20);
        Unpiloted.Result with;
        Unpiloted.Result without;
        Map<String, @Nullable Object> fields;
        int errors;
        try (Simulator simulator = simulate()) {
            VulkanRenderer renderer = picture.renderer(4).settings(settings).build();
            RunSummary summary;
            try (renderer) {
                var flight = new Unpiloted(city, simulator, renderer, picture.size.width(), picture.size.height());
                with = flight.fly(frames);
                summary = RunSummary.of(renderer, city.model());
                summary.print(out);
                flight.writePicture(beside(file, "priorities"), true);
                flight.writePicture(file, false);
                flight.writeMap(beside(file, "map"));
            }
            errors = renderer.validationErrors();
            Settings off = settings.toBuilder().memoryMode(MemoryMode.OFF).build();
            VulkanRenderer baseline = picture.renderer(4).settings(off).build();
            try (baseline) {
                var flight = new Unpiloted(city, simulator, baseline, picture.size.width(), picture.size.height());
                without = flight.fly(frames);
                flight.writePicture(beside(file, "without"), true);
            }
            fields = summary.fields(errors + baseline.validationErrors());
        }
        print(with, without);
        out.println("Wrote " + file + ", and beside it the same name with -priorities, -map and -without.");
        fields.put("simulated", Json.object("with", with, "without", without));
        return fields;
    }

    private void print(Unpiloted.Result with, Unpiloted.Result without) {
        String row = "%-28s%14s%14s%n";
        out.println("One building's priority as the camera passes: "
                + with.landmark().stream()
                        .map(value -> String.format(Locale.ROOT, "%.2f", value))
                        .collect(Collectors.joining(" ")));
        out.printf("%n" + row, "Simulated", "with Frontrow", "plain VMA");
        out.printf(row, "In view, but paged out", percent(with.missingShare()), percent(without.missingShare()));
        out.printf(row, "Allocations", with.allocations(), without.allocations());
        out.printf(row + "%n", "Priority changes", with.priorityChanges(), without.priorityChanges());
    }

    private Simulator simulate() {
        return CommonOptions.simulate(common.simulated().orElse(SMALL_GPU));
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", share * 100);
    }

    private static Path beside(Path file, String suffix) {
        return file.resolveSibling(
                file.getFileName().toString().replaceFirst("(?i)\\.png$", "") + "-" + suffix + ".png");
    }
}

package dev.frontrow.benchmarks.memory;

import static dev.frontrow.text.Words.word;

import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.device.GpuReport;
import dev.frontrow.samples.city.City;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Flies over the demo's city with priorities on and off, while {@link Ballast} leaves room for a third of it. */
@Command(
        name = "memory",
        description =
                "Times frames with memory priorities on and off, while a second Vulkan device fills video memory.")
public final class MemoryBench implements Runnable {
    @Mixin
    CommonOptions options = new CommonOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "Frames to time in each flight over the city; 600 by default.")
    int frames = 600;

    @Spec
    CommandSpec command = CommandSpec.create();

    int cityBlocks = CityFlight.USUAL_BLOCKS;

    private record Flight(MemoryMode mode, FrameTimes times) {}

    /** For picocli. */
    public MemoryBench() {}

    @Override
    public void run() {
        FrameTimes.checkCount(frames);
        // Whole textures, so that priorities alone make the difference.
        Settings settings = options.settings().toBuilder()
                .textureStreaming(TextureStreaming.OFF)
                .build();
        report.write(options.underDriver(
                () -> measure(settings, command.commandLine().getOut())));
    }

    private Map<String, @Nullable Object> measure(Settings settings, PrintWriter out) {
        var city = new City(cityBlocks, 1);
        Settings off = settings.toBuilder().memoryMode(MemoryMode.OFF).build();
        var gpus = GpuReport.survey(settings);
        try (var ballast = new Ballast(settings)) {
            GpuReport.Kind kind = gpus.stream()
                    .filter(gpu -> gpu.name().equals(ballast.deviceName()))
                    .findFirst()
                    .orElseThrow()
                    .kind();
            boolean simulated = options.simulated().isPresent();
            boolean dedicated = kind == GpuReport.Kind.DISCRETE && !simulated;
            int height = kind == GpuReport.Kind.SOFTWARE || simulated ? 180 : 1080;

            var flights = new LinkedHashMap<String, Flight>();
            flights.put("alone", fly(city, settings, height, ballast));
            long taken = ballast.fill(CityFlight.roomFor(city, height), dedicated);
            flights.put("on", fly(city, settings, height, ballast));
            flights.put("off", fly(city, off, height, ballast));

            String note = dedicated
                    ? "If priorities help, the slowest frames with them on are about as fast as with no ballast."
                    : "This device has no video memory of its own, so the ballast is small, nothing is paged, and any difference is noise.";
            out.printf(
                    Locale.ROOT,
                    "%s%n%d MiB of textures at %dp, beside %d MiB of ballast. Milliseconds a frame:%n%n",
                    ballast.deviceName(),
                    city.textureBytes() >> 20,
                    height,
                    taken >> 20);
            out.println(FrameTimes.heading());
            var times = new LinkedHashMap<String, Object>();
            flights.forEach((name, flight) -> {
                String mode = word(flight.mode);
                out.println(flight.times.row(mode + (name.equals("alone") ? ", no ballast" : ", with ballast")));
                times.put(name, flight.times);
            });
            out.printf("%n%s%n", FrameTimes.legend());
            out.println("Each row names its memory.mode. Ballast is memory that a second device holds and uses.");
            out.println(note);
            return Json.object(
                    "device",
                    ballast.deviceName(),
                    "mode",
                    flights.values().iterator().next().mode,
                    "frames",
                    frames,
                    "textureBytes",
                    city.textureBytes(),
                    "ballastBytes",
                    taken,
                    "frameMillis",
                    times,
                    "note",
                    note);
        }
    }

    private Flight fly(City city, Settings settings, int height, Ballast ballast) {
        try (var flight = new CityFlight(city, city.model(), settings, height)) {
            double[] millis = new double[frames];
            for (int frame = -frames / 5 - 1; frame < frames; frame++) {
                ballast.use();
                // The load and the warm-up all land on the first entry, and are overwritten.
                millis[Math.max(0, frame)] = flight.time(frame);
            }
            return new Flight(flight.statistics().mode(), FrameTimes.of(millis));
        }
    }
}

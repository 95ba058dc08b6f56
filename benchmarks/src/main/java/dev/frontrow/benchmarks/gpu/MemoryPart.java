package dev.frontrow.benchmarks.gpu;

import static dev.frontrow.text.Words.word;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.benchmarks.gpu.Finding.Description;
import dev.frontrow.benchmarks.memory.Ballast;
import dev.frontrow.benchmarks.memory.CityFlight;
import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.samples.city.City;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import java.util.List;
import java.util.Locale;

/** The flight of {@code bench memory} with priorities on and off, while its ballast fills video memory. */
final class MemoryPart {
    private static final int QUICK_BLOCKS = 4;

    /** Nine times the textures of the least detail: 2 GiB. */
    private static final int LARGE_DETAIL = 3;

    private final RunSchedule schedule;
    private final FindingLog log;
    private final TestedDevice device;
    private boolean budgetReported;

    MemoryPart(RunSchedule schedule, FindingLog log, TestedDevice device) {
        this.schedule = schedule;
        this.log = log;
        this.device = device;
    }

    void measure(Settings settings) {
        // Whole textures, so that priorities alone make the difference.
        Settings on =
                settings.toBuilder().textureStreaming(TextureStreaming.OFF).build();
        Settings off = on.toBuilder().memoryMode(MemoryMode.OFF).build();
        int height = device.kind().pictureHeight();
        try (var ballast = new Ballast(on)) {
            City city = schedule.isQuick()
                    ? new City(QUICK_BLOCKS, 1)
                    : new City(CityFlight.USUAL_BLOCKS, device.needsLargeScene(ballast.budget()) ? LARGE_DETAIL : 1);
            log.add(new Description(String.format(
                    Locale.ROOT,
                    "The camera flies over a hazy city with %,d MiB of textures, at %dp with streaming off. Each frame"
                            + " is timed until the GPU has finished it.",
                    city.textureBytes() >> 20,
                    height)));
            schedule.run(RunVariant.BASELINE, variant -> fly(variant, city, on, ballast));
            long taken;
            try {
                taken = ballast.fill(CityFlight.roomFor(city, height), device.ownMemory());
            } catch (OutOfGpuMemoryException e) {
                log.add(new PartFailure(PartFailure.Cause.BALLAST_REFUSED, String.valueOf(e.getMessage())));
                return;
            }
            log.add(new Description(String.format(
                    Locale.ROOT,
                    "Ballast, which stands for other programs, holds %,d MiB and keeps using it.",
                    taken >> 20)));
            schedule.alternate(variant -> fly(variant, city, variant == RunVariant.ON ? on : off, ballast));
        }
    }

    private List<FrameSample> fly(RunVariant variant, City city, Settings settings, Ballast ballast) {
        try (var flight = new CityFlight(
                city, UnpaintedCity.modelOf(city), settings, device.kind().pictureHeight())) {
            List<FrameSample> frames = schedule.timeFrames(seconds -> {
                ballast.use();
                return new FrameSample(seconds, flight.time(FrameSample.frameAt(seconds)));
            });
            if (variant == RunVariant.ON && !budgetReported) {
                budgetReported = true;
                MemoryStatistics memory = flight.statistics();
                log.add(new Description(String.format(
                        Locale.ROOT,
                        "The driver then offered the renderer %,d MiB. On is memory.mode=%s, and off is a plain"
                                + " allocator with no priorities.",
                        memory.budget() >> 20,
                        word(memory.mode()))));
            }
            return frames;
        }
    }
}

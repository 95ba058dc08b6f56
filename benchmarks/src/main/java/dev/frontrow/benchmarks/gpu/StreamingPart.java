package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.gpu.Finding.Description;
import dev.frontrow.benchmarks.memory.Ballast;
import dev.frontrow.benchmarks.streaming.TownFlight;
import dev.frontrow.render.StreamingStatistics;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import java.util.List;
import java.util.Locale;

/** The flight of {@code bench streaming} on the real driver, with streaming on and off, in too little video memory. */
record StreamingPart(RunSchedule schedule, FindingLog log, TestedDevice device) {
    private static final int QUICK_BLOCKS = 2;
    private static final int SMALL_BLOCKS = 8;
    private static final int LARGE_BLOCKS = 14;

    /** For the render targets, the staging ring, and what a driver takes for each device. */
    private static final long OTHER_BYTES = 96 << 20;

    void measure(Settings settings) {
        try (var ballast = new Ballast(settings)) {
            int blocks = schedule.isQuick()
                    ? QUICK_BLOCKS
                    : device.needsLargeScene(ballast.budget()) ? LARGE_BLOCKS : SMALL_BLOCKS;
            long textureBytes = TownFlight.textureBytes(blocks);
            long room = textureBytes / 4 + OTHER_BYTES;
            log.add(new Description(String.format(
                    Locale.ROOT,
                    "The camera flies over a town with %,d MiB of textures and sees to the horizon, at %dp with memory"
                            + " priorities on. Each frame is timed until the GPU has finished it. On streams within a"
                            + " budget of %,d MiB, and off loads every texture whole.",
                    textureBytes >> 20,
                    device.kind().pictureHeight(),
                    room >> 20)));
            log.add(
                    new Description(
                            device.ownMemory()
                                    ? String.format(
                                            Locale.ROOT,
                                            "For both, ballast that stands for other programs holds %,d MiB, to leave only that much"
                                                    + " video memory.",
                                            ballast.fill(room, true) >> 20)
                                    : "There is no separate video memory to fill here, so nothing is paged. What streaming saves is system memory."));
            // The cap gives streaming its budget where there is no ballast, or where the driver's figure ignores it.
            // With streaming off, a cap would cause moves that no real shortage calls for.
            Settings on = settings.toBuilder()
                    .textureStreaming(TextureStreaming.ON)
                    .memoryBudget(MemoryBudget.ofBytes(room))
                    .build();
            Settings off =
                    settings.toBuilder().textureStreaming(TextureStreaming.OFF).build();
            schedule.alternate(variant -> fly(blocks, variant == RunVariant.ON ? on : off, ballast));
        }
    }

    private List<FrameSample> fly(int blocks, Settings settings, Ballast ballast) {
        try (var flight = new TownFlight(blocks, settings, device.kind().pictureHeight())) {
            return schedule.timeFrames(seconds -> {
                ballast.use();
                double millis = flight.time(FrameSample.frameAt(seconds));
                StreamingStatistics textures = flight.statistics();
                return new FrameSample(seconds, millis, textures.blurryCoverage(), textures.residentBytes());
            });
        }
    }
}

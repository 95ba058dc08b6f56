package dev.frontrow.benchmarks.gpu;

import dev.frontrow.OutOfGpuMemoryException;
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
                            + " priorities on. Each frame is timed until the GPU has finished it. With streaming on, the"
                            + " budget is %,d MiB. With it off, every texture is loaded whole.",
                    textureBytes >> 20,
                    device.kind().pictureHeight(),
                    room >> 20)));
            log.add(new Description(fill(ballast, room)));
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

    /** Makes video memory short if it can, and says what it did. Sharpness and memory are worth measuring either way. */
    private String fill(Ballast ballast, long room) {
        if (!device.ownMemory()) {
            return "There is no separate video memory to fill here, so nothing is paged. What streaming saves is system"
                    + " memory.";
        }
        try {
            return String.format(
                    Locale.ROOT,
                    "For both, ballast that stands for other programs holds %,d MiB, to leave only that much video"
                            + " memory.",
                    ballast.fill(room, true) >> 20);
        } catch (OutOfGpuMemoryException e) {
            ballast.empty();
            return "The system would not let ballast fill video memory, so memory was never short with streaming off.";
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

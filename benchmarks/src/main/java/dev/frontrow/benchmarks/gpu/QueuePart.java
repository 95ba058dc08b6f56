package dev.frontrow.benchmarks.gpu;

import static dev.frontrow.text.Words.word;

import dev.frontrow.benchmarks.gpu.Finding.Description;
import dev.frontrow.benchmarks.gpu.Finding.QueueRefusal;
import dev.frontrow.benchmarks.queue.Rival;
import dev.frontrow.benchmarks.queue.Workload;
import dev.frontrow.device.QueueAttempt;
import dev.frontrow.device.QueueRefusedException;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The frame of {@code bench queue} at high priority and at medium, while its rival keeps the GPU busy. */
record QueuePart(RunSchedule schedule, FindingLog log) {
    /** The settings are at medium priority, and {@code wish} is the level that the user's settings ask for. */
    void measure(Settings settings, QueuePriority wish) {
        log.add(new Description(String.format(
                Locale.ROOT,
                "A small frame, about %.0f ms of work, is timed from its submit until the GPU has finished it. A second"
                        + " process, the rival, keeps the GPU busy with jobs of %.0f ms. Off is medium priority, which"
                        + " every program has.",
                Workload.FRAME_MILLIS,
                Rival.SUBMIT_MILLIS)));
        try (var medium = new Workload(settings);
                Workload raised = openRaised(settings, wish)) {
            int passes = medium.calibrate(Workload.FRAME_MILLIS).passes();
            schedule.run(RunVariant.BASELINE, variant -> time(medium, passes));
            try (Rival rival = Rival.start(settings)) {
                if (raised == null) {
                    schedule.run(RunVariant.OFF, variant -> timeAgainst(rival, medium, passes));
                } else {
                    schedule.alternate(
                            variant -> timeAgainst(rival, variant == RunVariant.ON ? raised : medium, passes));
                }
            }
        }
    }

    /** Null if the driver accepts no level above medium. */
    private @Nullable Workload openRaised(Settings settings, QueuePriority wish) {
        try {
            var raised = new Workload(settings.toBuilder()
                    .queuePriority(wish == QueuePriority.REALTIME ? wish : QueuePriority.HIGH)
                    .queueFallback(QueueFallback.HIGH)
                    .build());
            log.add(new Description("On is " + word(raised.level()) + " priority, which the driver accepted."));
            return raised;
        } catch (QueueRefusedException e) {
            QueueAttempt last = e.attempts().get(e.attempts().size() - 1);
            log.add(new QueueRefusal("High priority was not accepted: " + last.reason() + ". " + last.advice()));
            return null;
        }
    }

    private List<FrameSample> timeAgainst(Rival rival, Workload workload, int passes) {
        List<FrameSample> frames = time(workload, passes);
        rival.requireAlive();
        return frames;
    }

    private List<FrameSample> time(Workload workload, int passes) {
        Workload.Frame frame = workload.record(passes);
        return schedule.timeFrames(seconds -> new FrameSample(seconds, workload.time(frame)));
    }
}

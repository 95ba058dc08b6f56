package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.FrameTimes;
import java.io.Serializable;
import java.util.List;

/** Something that a part reports. Any text in it may come from a driver, and may name a user or a path. */
sealed interface Finding extends Serializable
        permits DeviceKind,
                PartFailure,
                Finding.ChosenGpu,
                Finding.DoctorOutput,
                Finding.Description,
                Finding.QueueRefusal,
                Finding.RunStart,
                Finding.TimedRun {
    /** The GPU that the settings select. */
    record ChosenGpu(String name, String driver) implements Finding {}

    /** All that doctor printed. */
    record DoctorOutput(String text) implements Finding {}

    /** Sentences on what is measured. */
    record Description(String text) implements Finding {}

    /** Why the driver gave no queue priority above medium, and what could change that. */
    record QueueRefusal(String text) implements Finding {}

    /** A run has begun to load, so a failure that follows belongs to it. */
    record RunStart(RunVariant variant) implements Finding {}

    /** A finished run, which has at least one frame. */
    record TimedRun(RunVariant variant, List<FrameSample> frames) implements Finding {
        FrameTimes times() {
            return FrameTimes.of(
                    frames.stream().mapToDouble(FrameSample::millis).toArray());
        }
    }
}

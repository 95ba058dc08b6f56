package dev.frontrow.benchmarks.cpu;

import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.benchmarks.ProcessMemory;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/** What one engine measures in a JVM of its own: a load, laps to warm up, and a timed lap. */
final class Run implements Serializable {
    static final int LAPS = 3;

    private static final long serialVersionUID = 1;

    final RunKind kind;
    String driver = "";
    double loadSeconds;
    /** The process's highest resident memory by the first frame; 0 where the system does not tell. */
    long peakBytes;

    long gpuBytes;
    double frameMillis;
    double garbagePerFrame;
    long garbageInLap;
    double priorityCallMillis;
    /** How many boxes each frame of a lap draws. */
    final int[] visible;
    /** The last frame as 0xRRGGBB, top row first. */
    final int[] picture = new int[BoxWorld.WIDTH * BoxWorld.HEIGHT];

    Run(RunKind kind) {
        this.kind = kind;
        visible = new int[kind.lapFrames];
    }

    /** Starts an engine's {@code main} with the file for the result, the model and the kind. */
    static Run of(Class<?> engine, Path model, RunKind kind) {
        return ChildJvm.run(ChildJvm.OWN_CLASS_PATH, engine, List.of(model.toString(), kind.name()), Run.class);
    }

    /** Call it when the first frame has finished. */
    void loaded() {
        long now = System.currentTimeMillis();
        loadSeconds = (now - ManagementFactory.getRuntimeMXBean().getStartTime()) / 1000.0;
        peakBytes = ProcessMemory.peakBytes();
    }

    /** Of the pixels where either picture shows a box, the share on which they agree. */
    double pixelsAgreeing(Run other) {
        int shown = 0;
        int agreeing = 0;
        for (int i = 0; i < picture.length; i++) {
            int worst = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                worst = Math.max(worst, Math.abs(((picture[i] >> shift) & 255) - ((other.picture[i] >> shift) & 255)));
            }
            if ((picture[i] | other.picture[i]) != 0) {
                shown++;
                agreeing += worst <= 8 ? 1 : 0;
            }
        }
        return (double) agreeing / Math.max(1, shown);
    }

    /** The most that the two counts of visible boxes differ by in any frame. */
    int visibleDifference(Run other) {
        int most = 0;
        for (int frame = 0; frame < visible.length; frame++) {
            most = Math.max(most, Math.abs(visible[frame] - other.visible[frame]));
        }
        return most;
    }
}

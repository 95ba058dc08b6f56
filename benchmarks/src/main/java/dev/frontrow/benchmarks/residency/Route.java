package dev.frontrow.benchmarks.residency;

import static dev.frontrow.text.Words.word;

import dev.frontrow.scene.Camera;
import org.joml.Vector3f;

/** What the camera and the budget do. Every route follows one ring road, at 1.2 units a frame. */
enum Route {
    /** Looking about a little. */
    DRIVE(1),
    /** Also turning right round in 10 frames, every 100. */
    SPIN(1),
    /** Also jumping a third of the way round every 300 frames, unannounced. */
    JUMP(1),
    /** The drive, with a budget that falls to a sixth. */
    SQUEEZE(6),
    /** The drive, with a budget that falls to a half. */
    HALVING(2),
    /** The drive twice round, of which the second lap counts. */
    SECOND_LAP(1);

    private static final int FALL_FRAME = 300;

    private static final int LAP_FRAMES = 1800;
    private static final double RADIUS = 1.2 * LAP_FRAMES / (2 * Math.PI);

    private final int firstBudgets;

    Route(int firstBudgets) {
        this.firstBudgets = firstBudgets;
    }

    String label() {
        return this == SECOND_LAP ? "lap 2" : word(this);
    }

    boolean falls() {
        return firstBudgets > 1;
    }

    int frames() {
        return this == SECOND_LAP ? 2 * LAP_FRAMES : 900;
    }

    /** The first frame that is scored. */
    int warmUp() {
        return this == SECOND_LAP ? LAP_FRAMES : 60;
    }

    long budget(long last, int frame) {
        return frame < FALL_FRAME ? last * firstBudgets : last;
    }

    void pose(Camera camera, double start, int frame) {
        int jumps = this == JUMP ? frame / 300 : 0;
        double angle = start + 2 * Math.PI * ((double) frame / LAP_FRAMES + jumps / 3.0);
        // The glances do not repeat with the lap, so a second lap is not the first again.
        double yaw = angle + Math.PI / 2 + 0.45 * Math.sin(frame / 53.0) + 0.15 * Math.sin(frame / 23.0);
        if (this == SPIN) {
            int turns = frame / 100;
            yaw += Math.PI * (turns + Math.max(0, frame % 100 - 90) / 10.0);
        }
        var eye = new Vector3f()
                .set(Landscape.SIDE / 2 + RADIUS * Math.cos(angle), 12, Landscape.SIDE / 2 + RADIUS * Math.sin(angle));
        camera.lookAlong(eye, new Vector3f().set(Math.cos(yaw), -0.18, Math.sin(yaw)), new Vector3f(0, 1, 0));
    }
}

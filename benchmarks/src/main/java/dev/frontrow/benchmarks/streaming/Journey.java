package dev.frontrow.benchmarks.streaming;

import static dev.frontrow.benchmarks.streaming.BoxTown.BLOCK;

import dev.frontrow.scene.Camera;
import java.util.Locale;
import org.joml.Vector3f;

/** A way through the town, with the share of pixels that may be blurry or outside video memory. */
enum Journey {
    /** At 21 m/s and eye height, round one block after another, looking from side to side. */
    STREET(0.005, 0.005),
    /** As {@link #STREET}, and turns right round in 10 frames out of every 100. */
    SPIN(0.01, 0.01),
    /** At 72 m/s over the roofs. */
    FLIGHT(0.015, 0.015),
    /** As {@link #STREET}, with an unannounced jump every 300 frames. */
    JUMP(0.03, 0.03),
    /** As {@link #STREET}, in a smaller town where most of the texels are indoors. */
    FURNISHED(0.01, 0.01),
    /** As {@link #STREET}, and the budget falls to a quarter at once, a third of the way along. */
    SQUEEZE(0.02, 0.05),
    /** As {@link #STREET}, in a town of a quarter the size whose textures are PNG files. */
    PNG(0.03, 0.03);

    private static final double WALKING_STEP = 0.35;
    private static final double FLYING_STEP = 1.2;
    private static final double LEG = 2 * BLOCK;

    final double pageableTarget;
    final double managedTarget;

    Journey(double pageableTarget, double managedTarget) {
        this.pageableTarget = pageableTarget;
        this.managedTarget = managedTarget;
    }

    BoxTown town(int usualBlocks) {
        return new BoxTown(
                this == FURNISHED ? usualBlocks * 2 / 5 : this == PNG ? usualBlocks / 2 : usualBlocks,
                this == FURNISHED);
    }

    void pose(Camera camera, BoxTown town, int frame) {
        double glance = 0.5 * Math.sin(frame / 50.0);
        if (this == FLIGHT) {
            double radius = 0.3 * town.side();
            double angle = frame * FLYING_STEP / radius;
            var eye = new Vector3f(town.side() / 2, BoxTown.TALLEST + 10, town.side() / 2)
                    .add((float) (radius * Math.cos(angle)), 0, (float) (radius * Math.sin(angle)));
            look(camera, eye, angle + Math.PI / 2 + glance, -0.35);
            return;
        }
        double walked = frame * WALKING_STEP;
        int start = town.blocks / 4 + (this == JUMP ? frame / 300 * (town.blocks / 6) : 0);
        // A walk that would leave a small town starts again from the other side.
        float x = (float) ((start * BLOCK + eastwards(walked)) % town.side());
        float z = (float) ((start * BLOCK + walked - eastwards(walked)) % town.side());
        double turned = Math.PI / 2 * (1 - (eastwards(walked + 8) - eastwards(walked)) / 8);
        int spins = frame / 100;
        double spun = this == SPIN ? Math.PI * (spins + Math.max(0, frame % 100 - 90) / 10.0) : 0;
        look(camera, new Vector3f(x, 1.7f, z), turned + glance + spun, 0.05);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The walk goes east and south by turns. */
    private static double eastwards(double walked) {
        return Math.floor(walked / (2 * LEG)) * LEG + Math.min(walked % (2 * LEG), LEG);
    }

    private static void look(Camera camera, Vector3f eye, double yaw, double slope) {
        camera.lookAt(
                eye, new Vector3f().set(Math.cos(yaw), slope, Math.sin(yaw)).add(eye));
    }
}

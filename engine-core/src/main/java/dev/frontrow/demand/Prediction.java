package dev.frontrow.demand;

import dev.frontrow.scene.Camera;
import dev.frontrow.visibility.MotionPredictor;
import dev.frontrow.visibility.PrefetchSweep;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * What may be seen soon: around each camera, along its path, and around a place that the game has announced.
 *
 * <p>A frame starts with {@link #follow}. After that, {@link #chance} judges assets that are about to be loaded, and
 * {@link #sweep} the parts that are already in the world.
 */
final class Prediction {
    /** Receives the parts near one viewer after another. */
    interface Listener extends PrefetchSweep.Listener {
        /** The parts that follow are near this viewer, who looks through this view's lens. */
        void startViewer(MotionPredictor viewer, CameraView lens);
    }

    private static final Vector3fc NO_DIRECTION = new Vector3f();

    private final World world;
    private final ArrayList<PrefetchSweep> cameras = new ArrayList<>();
    private final PrefetchSweep announced = new PrefetchSweep();
    private int cameraCount;
    private int announcementsHeard;
    private int announcedFramesLeft;

    Prediction(World world) {
        this.world = world;
    }

    /** Takes in this frame's poses, and returns whether a camera is new or has jumped. */
    boolean follow(List<CameraView> views) {
        cameraCount = views.size();
        boolean jumped = false;
        for (int i = 0; i < cameraCount; i++) {
            if (i == cameras.size()) {
                cameras.add(new PrefetchSweep());
            }
            Camera camera = views.get(i).camera();
            jumped |= cameras.get(i).follow(world.tree(), camera.eye(), camera.forward(), rangeOf(views.get(i)));
        }
        return jumped;
    }

    /** The highest chance, over the cameras, that something in a sphere is seen soon. */
    float chance(Vector3fc center, float radius) {
        float chance = 0;
        for (int i = 0; i < cameraCount; i++) {
            chance = Math.max(chance, cameras.get(i).viewer().chance(center.x(), center.y(), center.z(), radius));
        }
        return chance;
    }

    /** Visits this frame's share of the parts within reach. The views are those that were followed. */
    void sweep(List<CameraView> views, Listener listener) {
        for (int i = 0; i < cameraCount; i++) {
            sweep(cameras.get(i), views.get(i), listener);
        }
        if (announcementsHeard != world.announcements()) {
            announcementsHeard = world.announcements();
            announcedFramesLeft = MotionPredictor.ANNOUNCEMENT_FRAMES;
            announced.viewer().restart();
        }
        if (announcedFramesLeft > 0 && cameraCount > 0) {
            announcedFramesLeft--;
            CameraView lens = views.get(0);
            announced.follow(world.tree(), world.announcedPlace(), NO_DIRECTION, rangeOf(lens));
            sweep(announced, lens, listener);
        }
    }

    /** Follows and sweeps for a view that is not among those that were followed. */
    void sweepExtra(CameraView view, PrefetchSweep movement, Listener listener) {
        movement.follow(world.tree(), view.camera().eye(), view.camera().forward(), rangeOf(view));
        sweep(movement, view, listener);
    }

    private void sweep(PrefetchSweep sweep, CameraView lens, Listener listener) {
        listener.startViewer(sweep.viewer(), lens);
        sweep.step(world.tree(), listener);
    }

    private static float rangeOf(CameraView view) {
        return MotionPredictor.rangeOf(view.camera(), view.aspect());
    }
}

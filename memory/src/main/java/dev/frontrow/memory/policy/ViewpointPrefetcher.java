package dev.frontrow.memory.policy;

import dev.frontrow.visibility.MotionPredictor;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Prediction from the places in resources' tags, for an engine that does its own culling. */
public final class ViewpointPrefetcher {
    private static final Vector3fc NO_DIRECTION = new Vector3f();

    private final ArrayList<MotionPredictor> viewers = new ArrayList<>();
    private final MotionPredictor announcement = new MotionPredictor();
    private final Vector3f announced = new Vector3f();
    private final Vector3f direction = new Vector3f();
    private float announcedRange;
    private int announcedFrames;
    private int viewersThisFrame;

    /** Creates a set with no viewers. */
    public ViewpointPrefetcher() {}

    /** Follows the next viewer of this frame, and raises the demand for a slice of what is within its reach. */
    public void follow(Vector3fc eye, Vector3fc forward, float range, List<Block> blocks, long frame) {
        if (viewersThisFrame == viewers.size()) {
            viewers.add(new MotionPredictor());
        }
        MotionPredictor forecast = viewers.get(viewersThisFrame++);
        direction.set(forward).div(Math.max(forward.length(), Float.MIN_NORMAL));
        sweep(forecast, forecast.follow(eye, direction, range), blocks, frame);
    }

    /** Treats a place as a viewer's for the next {@link MotionPredictor#ANNOUNCEMENT_FRAMES} frames. */
    public void announce(Vector3fc place, float range) {
        announced.set(place);
        announcedRange = range;
        announcement.restart();
        announcedFrames = MotionPredictor.ANNOUNCEMENT_FRAMES;
    }

    /** Sweeps around an announced place, and makes ready for the next frame's viewers. */
    public void endFrame(List<Block> blocks, long frame) {
        viewersThisFrame = 0;
        if (announcedFrames > 0) {
            announcedFrames--;
            sweep(announcement, announcement.follow(announced, NO_DIRECTION, announcedRange), blocks, frame);
        }
    }

    private static void sweep(MotionPredictor forecast, boolean everything, List<Block> blocks, long frame) {
        int step = everything ? 1 : MotionPredictor.SWEEP_FRAMES;
        for (int i = (int) (frame % step); i < blocks.size(); i += step) {
            List<Suballocation> members = blocks.get(i).members();
            for (int j = 0; j < members.size(); j++) {
                Suballocation item = members.get(j);
                UsageSphere place = item.place();
                if (place != null) {
                    item.expect(forecast.chance(place.x(), place.y(), place.z(), place.radius()), frame);
                }
            }
        }
    }
}

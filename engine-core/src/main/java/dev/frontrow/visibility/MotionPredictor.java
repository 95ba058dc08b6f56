package dev.frontrow.visibility;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * How likely a place is to be seen soon by one viewer, judged from how that viewer has been moving.
 *
 * <p>A head can turn faster than memory can be paged in, so the chance depends mostly on the distance from the path
 * ahead, and only a little on the direction of the gaze.
 */
public final class MotionPredictor {
    /** A sweep over all that is within reach takes this many frames. */
    public static final int SWEEP_FRAMES = 16;

    /** How long an announced place counts as a viewer's. */
    public static final int ANNOUNCEMENT_FRAMES = 300;

    private static final int TRAVEL_FRAMES = 60;
    private static final int TURN_FRAMES = 30;
    private static final float SMOOTHING = 0.15f;
    private static final float REACH_PER_RANGE = 1.15f;
    private static final float GAZE_WEIGHT = 0.08f;

    private final Vector3f eye = new Vector3f();
    private final Vector3f forward = new Vector3f();
    private final Vector3f velocity = new Vector3f();
    private final Vector3f turn = new Vector3f();
    private final Vector3f step = new Vector3f();
    private final Vector3f path = new Vector3f();
    private final Vector3f gaze = new Vector3f();
    private float pathScale;
    private float reach;
    private float reachScale;
    private float lastStride;
    private boolean started;

    /** Creates a predictor that has seen no viewer yet. */
    public MotionPredictor() {}

    /** How far away a camera can see something: further at the sides of the picture than in the middle. */
    public static float rangeOf(Camera camera, float aspect) {
        Lens lens = camera.lens();
        if (lens instanceof Lens.Perspective perspective) {
            double side = Math.tan(perspective.verticalFov() / 2) * Math.max(aspect, 1);
            return (float) (lens.far() * Math.min(Math.hypot(1, side), 2));
        }
        return (float) Math.hypot(lens.far(), ((Lens.Orthographic) lens).halfHeight() * Math.max(aspect, 1));
    }

    /**
     * Takes in this frame's pose.
     *
     * @param range how far the viewer sees; above 0
     * @return whether the viewer is new or has jumped, so that all earlier chances are void
     */
    public boolean follow(Vector3fc newEye, Vector3fc newForward, float range) {
        setRange(range);
        float stride = started ? newEye.distance(eye) : Float.POSITIVE_INFINITY;
        // Under a view to the horizon, a jump is short beside the reach, but still stands out from the travel before
        // it.
        boolean jumped = !(stride < reach / 8) || (stride > reach / 64 && stride > lastStride * 8);
        lastStride = started ? stride : 0;
        if (jumped) {
            velocity.zero();
            turn.zero();
        } else {
            velocity.lerp(newEye.sub(eye, step), SMOOTHING);
            turn.lerp(newForward.sub(forward, step), SMOOTHING);
            // Left to fade, these would end as denormal numbers, which are slow.
            velocity.mul(velocity.lengthSquared() < 1e-24f ? 0 : 1);
            turn.mul(turn.lengthSquared() < 1e-24f ? 0 : 1);
        }
        started = true;
        eye.set(newEye);
        forward.set(newForward);
        velocity.mul(TRAVEL_FRAMES, path);
        if (path.length() > reach) {
            path.normalize(reach);
        }
        pathScale = 1 / (path.lengthSquared() + Float.MIN_NORMAL);
        forward.fma(TURN_FRAMES, turn, gaze).div(Math.max(1, gaze.length()));
        return jumped;
    }

    /** Changes how far the viewer sees. */
    public void setRange(float range) {
        reach = Math.min(Math.max(range, 1e-12f), 0x1p56f) * REACH_PER_RANGE;
        reachScale = 1 / reach;
    }

    /** Where the viewer is. */
    public Vector3fc eye() {
        return eye;
    }

    /** Where the viewer faces. */
    public Vector3fc forward() {
        return forward;
    }

    /** Where the viewer will face in half a second if the present turn goes on; no longer than 1. */
    public Vector3fc gaze() {
        return gaze;
    }

    /** Writes where the eye comes nearest to a point within so many frames into {@code dest}, and returns it. */
    public Vector3f nearestOnPath(float x, float y, float z, int frames, Vector3f dest) {
        float along = path.dot(x - eye.x, y - eye.y, z - eye.z) * pathScale;
        return eye.fma(Math.max(0, Math.min(along, (float) frames / TRAVEL_FRAMES)), path, dest);
    }

    /** Makes the next pose count as a new viewer's. */
    public void restart() {
        started = false;
    }

    /** From 1, for a sphere at the eye, to 0 for one out of reach. */
    public float chance(float x, float y, float z, float radius) {
        float dx = x - eye.x;
        float dy = y - eye.y;
        float dz = z - eye.z;
        float gap = distanceFromPath(dx, dy, dz) - radius;
        if (!(gap < reach)) {
            return 0;
        }
        // Within its radius of the path a thing is all around the viewer, so the direction ceases to matter.
        if (gap <= 0) {
            return 1;
        }
        float ahead = (dx * gaze.x + dy * gaze.y + dz * gaze.z) * reachScale;
        float chance = 1 - gap * reachScale;
        return chance * (1 - GAZE_WEIGHT + GAZE_WEIGHT * (ahead > 1 ? 1 : ahead < -1 ? -1 : ahead));
    }

    /** Whether anything inside a sphere can have a chance above 0. */
    public boolean reaches(float x, float y, float z, float radius) {
        return distanceFromPath(x - eye.x, y - eye.y, z - eye.z) - radius < reach;
    }

    private float distanceFromPath(float dx, float dy, float dz) {
        float along = (dx * path.x + dy * path.y + dz * path.z) * pathScale;
        along = along < 0 ? 0 : along > 1 ? 1 : along;
        float x = dx - along * path.x;
        float y = dy - along * path.y;
        float z = dz - along * path.z;
        return (float) Math.sqrt(x * x + y * y + z * z);
    }
}

package dev.frontrow.demand;

import dev.frontrow.scene.TextureLayout;
import dev.frontrow.visibility.Boxes;
import dev.frontrow.visibility.LooseOctree;
import dev.frontrow.visibility.MotionPredictor;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * Works out which mip level each part needs of each of its textures, and how much that matters.
 *
 * <p>A sampler picks the level at which one texel covers about one pixel. The estimate is that level at the part's
 * nearest point, seen head on, which is the finest that any of its pixels can ask for. A slanted surface needs no finer
 * one, even with anisotropic filtering. Levels are fractions, and below 0 where the full size is magnified.
 */
public final class MipEstimator {
    /** Receives the estimates. A texture is named once for each of its users, by its asset number. */
    public interface Listener {
        /** The full size of a texture. */
        TextureLayout layout(int texture);

        /** This frame draws with a texture. The weight is from 0 to 1, and 1 where the texture is known to show. */
        void want(int texture, float level, float weight, boolean hidden);

        /** A frame may soon draw with a texture. */
        void expect(int texture, float level, float weight);
    }

    // Weights. Each halving lets a texture be one level coarser than what is seen, when the budget is short.
    private static final float SEEN = 1;
    private static final float UNTESTED = 0.7f;
    private static final float HIDDEN = 0.25f;
    private static final float AT_THE_EDGE = 0.75f;
    private static final float BEHIND = 0.45f;

    /** Scales the weight of what is out of view and was hidden when last tested. */
    private static final float LIKELY_HIDDEN = 0.4f;

    /** The angle beyond the edge of the picture, in radians, at which the weight has fallen to {@link #BEHIND}. */
    private static final float EDGE_ANGLE = 0.6f;

    /** What is out of view and smaller than this, in radians, is the more likely to be behind something else. */
    private static final float LARGE_ANGLE = 0.3f;

    /** Travel is foreseen far enough to cover one sweep and an upload. */
    private static final int TRAVEL_FRAMES = MotionPredictor.SWEEP_FRAMES + 8;

    private final LooseOctree tree;
    private final PartTable parts;
    private final AssetRegistry assets;
    private final Listener listener;
    private final TexelDensities densities;
    private final float[] box = new float[6];
    private final Vector3f point = new Vector3f();

    private MotionPredictor viewer = new MotionPredictor();
    private boolean perspective;
    private float near;
    private float pixelSize;
    private float halfDiagonal;

    /** The least that depth can be, as a share of distance: the cosine of the angle to the picture's corner. */
    private float cornerCosine;

    /** Creates an estimator for the parts of a world. */
    public MipEstimator(World world, Listener listener) {
        tree = world.tree();
        parts = world.parts();
        assets = world.assets();
        this.listener = listener;
        densities = new TexelDensities(world, listener::layout);
    }

    void inFrustum(CameraView view, OcclusionHistory occlusion) {
        setLens(view);
        Vector3fc eye = view.camera().eye();
        Vector3fc forward = view.camera().forward();
        VisibleSet visible = view.visible();
        boolean hasFeedback = occlusion.isCurrent();
        for (int i = 0; i < visible.size(); i++) {
            int part = visible.object(i);
            tree.box(part, box);
            float nearestDepth = visible.depth(i) - Boxes.reach(box, forward);
            float pixel = pixelAt(Math.max(nearestDepth, Boxes.distance(box, eye) * cornerCosine));
            boolean hidden = occlusion.isHidden(part);
            float weight = hidden ? HIDDEN : !hasFeedback || occlusion.isTested(part) ? SEEN : UNTESTED;
            int material = parts.material(part);
            for (int map = 0, texture; (texture = assets.texture(material, map)) != AssetRegistry.NONE; map++) {
                listener.want(texture, level(densities.of(part, map), pixel), weight, hidden);
            }
        }
    }

    /** For a map of a part that only casts a shadow, in a map with texels of that size. */
    void casting(int part, int map, float texel) {
        listener.want(assets.texture(parts.material(part), map), level(densities.of(part, map), texel), HIDDEN, true);
    }

    void startViewer(MotionPredictor next, CameraView lens) {
        viewer = next;
        setLens(lens);
    }

    void nearby(int part, OcclusionHistory occlusion) {
        tree.box(part, box);
        float distance = Math.min(
                Boxes.distance(box, viewer.eye()),
                Boxes.distance(box, viewer.nearestOnPath(box[0], box[1], box[2], TRAVEL_FRAMES, point)));
        float pixel = pixelAt(distance * (1 + cornerCosine) / 2);
        float weight = turnWeight() * occlusionWeight(part, distance, occlusion);
        int material = parts.material(part);
        for (int map = 0, texture; (texture = assets.texture(material, map)) != AssetRegistry.NONE; map++) {
            listener.expect(texture, level(densities.of(part, map), pixel), weight);
        }
    }

    /** By how far the camera must turn to see the box, or under a parallel lens, how far it must slide. */
    private float turnWeight() {
        Vector3fc forward = viewer.forward();
        if (forward.lengthSquared() == 0) {
            // An announced place, from which the camera may look any way.
            return AT_THE_EDGE;
        }
        point.set(box[0], box[1], box[2]).sub(viewer.eye());
        float radius = Boxes.radius(box);
        if (!perspective) {
            float beyond = (point.cross(forward).length() - radius) / halfDiagonal - 1;
            return AT_THE_EDGE / (1 + Math.max(beyond, 0));
        }
        float distance = point.length();
        if (distance <= radius) {
            return AT_THE_EDGE;
        }
        float cosine = Math.max(point.dot(forward), point.dot(viewer.gaze())) / distance;
        double beyond = Math.acos(Math.max(-1, Math.min(cosine, 1))) - radius / distance - Math.atan(halfDiagonal);
        return AT_THE_EDGE + (BEHIND - AT_THE_EDGE) * (float) Math.max(0, Math.min(beyond / EDGE_ANGLE, 1));
    }

    /** By how likely the box is to show once it is in the frustum. */
    private float occlusionWeight(int part, float distance, OcclusionHistory occlusion) {
        if (occlusion.isRemembered(part)) {
            return occlusion.wasAbsent(part) ? LIKELY_HIDDEN : 1;
        }
        float angle = Boxes.radius(box) / Math.max(distance, Float.MIN_NORMAL);
        return perspective ? Math.max(LIKELY_HIDDEN, (float) Math.sqrt(Math.min(angle / LARGE_ANGLE, 1))) : 1;
    }

    private void setLens(CameraView view) {
        perspective = view.isPerspective();
        near = view.camera().lens().near();
        pixelSize = view.pixelSize();
        halfDiagonal = view.halfDiagonal();
        cornerCosine = 1 / (float) Math.sqrt(1 + halfDiagonal * halfDiagonal);
    }

    private float pixelAt(float depth) {
        return perspective ? pixelSize * Math.max(depth, near) : pixelSize;
    }

    /** A texture with no estimate is wanted whole. */
    private static float level(float texelsPerUnit, float pixel) {
        return Float.isNaN(texelsPerUnit) ? 0 : (float) (Math.log(texelsPerUnit * pixel) / Math.log(2));
    }
}

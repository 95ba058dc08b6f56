package dev.frontrow.lighting;

import dev.frontrow.demand.CameraView;

/**
 * Sorts the lights that reach into one view, so that a pixel tries only those near it.
 *
 * <p>A few lights, and those that reach most of the view, are <i>global</i>: every pixel tries them. The others go
 * into a {@link ClusterGrid}.
 */
public final class LightClusters {
    public static final int MOST_GLOBAL_LIGHTS = 256;

    /** So few lights are not worth a grid. */
    private static final int FEW_LIGHTS = 4;

    /** Where there are too many lights with no range, each ends where it would add less than a step to a black pixel. */
    private static final float INVISIBLE = 1e-4f;

    private final ScreenBounds bounds = new ScreenBounds();
    private final ClusterGrid grid = new ClusterGrid();
    private final int[] global = new int[MOST_GLOBAL_LIGHTS];
    private int globalCount;
    private int[] clustered = {};
    private int clusteredCount;

    /** Creates clusters with no lights. */
    public LightClusters() {}

    /**
     * Sorts the lights for a view. Those with shadows stand first among the global ones, in their own order.
     *
     * @param sun a light to leave out, or -1
     */
    public void build(SceneLights lights, CameraView view, float exposure, ShadowPlanner shadows, int sun) {
        for (globalCount = 0; globalCount < shadows.shadowedLights(); globalCount++) {
            global[globalCount] = shadows.shadowedLight(globalCount);
        }
        int endless = 0;
        for (int i = 0; i < lights.size(); i++) {
            endless += Float.isInfinite(lights.get(i).light().range()) ? 1 : 0;
            if (lights.get(i).isDirectional() && i != sun && globalCount < MOST_GLOBAL_LIGHTS) {
                global[globalCount++] = i;
            }
        }
        collect(
                lights,
                view,
                endless + shadows.shadowedLights() > MOST_GLOBAL_LIGHTS ? exposure : Float.POSITIVE_INFINITY,
                shadows);
        if (clusteredCount <= FEW_LIGHTS && globalCount + clusteredCount <= MOST_GLOBAL_LIGHTS) {
            System.arraycopy(clustered, 0, global, globalCount, clusteredCount);
            globalCount += clusteredCount;
            clusteredCount = 0;
        }
        if (clusteredCount > 0) {
            grid.build(view);
        }
    }

    public int globalCount() {
        return globalCount;
    }

    /** A global light's position in the scene's lights. */
    public int global(int index) {
        return global[index];
    }

    public int clusteredCount() {
        return clusteredCount;
    }

    /** The position in the scene's lights of a light that the lists name. */
    public int clustered(int index) {
        return clustered[index];
    }

    /** Where such a light ends. */
    public float range(int index) {
        return grid.radius(index);
    }

    public ClusterGrid grid() {
        return grid;
    }

    private void collect(SceneLights lights, CameraView view, float exposure, ShadowPlanner shadows) {
        if (clustered.length < lights.size()) {
            clustered = new int[lights.size() * 2];
        }
        bounds.setView(view);
        clusteredCount = 0;
        grid.clear();
        for (int i = 0; i < lights.size(); i++) {
            SceneLights.Entry light = lights.get(i);
            float range = Float.isInfinite(light.light().range())
                    ? light.reach(exposure, INVISIBLE)
                    : light.light().range();
            if (light.isDirectional() || shadows.isShadowed(i) || !bounds.measure(light.position(), range)) {
                continue;
            }
            boolean fillsView =
                    bounds.coverage > 0.5f && range > view.camera().lens().far() / 4;
            if ((fillsView || Float.isInfinite(range)) && globalCount < MOST_GLOBAL_LIGHTS) {
                global[globalCount++] = i;
            } else {
                clustered[clusteredCount++] = i;
                grid.add(bounds);
            }
        }
    }
}

package dev.frontrow.lighting;

import dev.frontrow.demand.CameraView;
import java.util.Arrays;

/**
 * Sorts the lights that reach into one view, so that a pixel tries only those near it.
 *
 * <p>A few lights, and those that reach most of the view, are <i>global</i>: every pixel tries them. For the others the
 * view is cut into a grid of <i>clusters</i>, by column, row and slice of depth, and each cluster has a list. The grid is
 * finer the more lights there are.
 */
public final class LightClusters {
    public static final int MOST_GLOBAL_LIGHTS = 256;

    /** So few lights are not worth a grid. */
    private static final int FEW_LIGHTS = 4;

    private static final int MOST_COLUMNS = 64;
    private static final int SLICES = 8;

    /** Beyond this many entries in all the lists, the grid is made coarser. */
    private static final int MOST_ENTRIES = 1 << 20;

    /** Where there are too many lights with no range, each ends where it would add less than a step to a black pixel. */
    private static final float INVISIBLE = 1e-4f;

    /** Left, right, top, bottom, nearest, farthest and range. */
    private static final int STRIDE = 7;

    private final ScreenBounds bounds = new ScreenBounds();
    private final int[] global = new int[MOST_GLOBAL_LIGHTS];
    private int globalCount;
    private int[] clustered = {};
    private float[] extents = {};
    private int clusteredCount;
    private int columns;
    private int rows;
    private int slices;
    private float firstDepth;
    private float lastDepth;

    /** Where each cluster's list starts, then where the last ends, then the lists. */
    private int[] words = {};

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
        columns = 0;
        if (clusteredCount > 0) {
            chooseGrid(view.aspect());
            fill();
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
        return extents[index * STRIDE + 6];
    }

    /** 0 if there are no clusters. */
    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public int slices() {
        return slices;
    }

    /** Where the first slice starts. */
    public float firstDepth() {
        return firstDepth;
    }

    /** One over the depth of all the slices. A depth's slice goes by the square root of its share of that. */
    public float depthScale() {
        return 1 / Math.max(lastDepth - firstDepth, 1e-20f);
    }

    /** For each cluster, by slice, row and column, where its list starts; then where the last ends; then the lists. */
    public int[] words() {
        return words;
    }

    public int wordCount() {
        return columns == 0 ? 0 : cells() + 1 + words[cells()];
    }

    private void collect(SceneLights lights, CameraView view, float exposure, ShadowPlanner shadows) {
        if (clustered.length < lights.size()) {
            clustered = new int[lights.size() * 2];
            extents = new float[clustered.length * STRIDE];
        }
        bounds.setView(view);
        clusteredCount = 0;
        firstDepth = Float.POSITIVE_INFINITY;
        lastDepth = 0;
        for (int i = 0; i < lights.size(); i++) {
            SceneLights.Entry light = lights.get(i);
            float range = Float.isInfinite(light.light().range())
                    ? light.reach(exposure, INVISIBLE)
                    : light.light().range();
            if (light.isDirectional() || shadows.isShadowed(i) || !bounds.measure(light.position(), range)) {
                continue;
            }
            boolean fillsView = (bounds.right - bounds.left) * (bounds.bottom - bounds.top) > 0.5f
                    && range > view.camera().lens().far() / 4;
            if ((fillsView || Float.isInfinite(range)) && globalCount < MOST_GLOBAL_LIGHTS) {
                global[globalCount++] = i;
            } else {
                add(i, range);
            }
        }
    }

    private void add(int light, float range) {
        int at = clusteredCount * STRIDE;
        clustered[clusteredCount++] = light;
        extents[at] = bounds.left;
        extents[at + 1] = bounds.right;
        extents[at + 2] = bounds.top;
        extents[at + 3] = bounds.bottom;
        extents[at + 4] = bounds.nearest;
        extents[at + 5] = bounds.farthest;
        extents[at + 6] = range;
        firstDepth = Math.min(firstDepth, bounds.nearest);
        lastDepth = Math.max(lastDepth, bounds.farthest);
    }

    private void chooseGrid(float aspect) {
        int across = Math.min(16 + 2 * (int) Math.sqrt(clusteredCount), MOST_COLUMNS);
        columns = Math.max(1, Math.round(across * Math.min(aspect, 1)));
        rows = Math.max(1, Math.round(across / Math.max(aspect, 1)));
        slices = SLICES;
        while (entries() > MOST_ENTRIES && cells() > 1) {
            columns = (columns + 1) / 2;
            rows = (rows + 1) / 2;
            slices = (slices + 1) / 2;
        }
    }

    private long entries() {
        long entries = 0;
        for (int at = 0; at < clusteredCount * STRIDE; at += STRIDE) {
            entries += (column(at + 1) - column(at) + 1L)
                    * (row(at + 3) - row(at + 2) + 1)
                    * (slice(at + 5) - slice(at + 4) + 1);
        }
        return entries;
    }

    /** Counts each list's length, turns the counts into ends, and fills the lists backwards, which leaves their starts. */
    private void fill() {
        int cells = cells();
        int needed = cells + 1 + (int) entries();
        if (words.length < needed) {
            words = new int[needed * 2];
        }
        Arrays.fill(words, 0, cells + 1, 0);
        for (int light = 0; light < clusteredCount; light++) {
            visitCells(light, false);
        }
        for (int cell = 1; cell <= cells; cell++) {
            words[cell] += words[cell - 1];
        }
        for (int light = clusteredCount - 1; light >= 0; light--) {
            visitCells(light, true);
        }
    }

    private void visitCells(int light, boolean write) {
        int at = light * STRIDE;
        int lists = cells() + 1;
        int firstColumn = column(at);
        int lastColumn = column(at + 1);
        for (int slice = slice(at + 4), lastSlice = slice(at + 5); slice <= lastSlice; slice++) {
            for (int row = row(at + 2), lastRow = row(at + 3); row <= lastRow; row++) {
                int start = (slice * rows + row) * columns;
                for (int cell = start + firstColumn; cell <= start + lastColumn; cell++) {
                    if (write) {
                        words[lists + --words[cell]] = light;
                    } else {
                        words[cell]++;
                    }
                }
            }
        }
    }

    private int cells() {
        return columns * rows * slices;
    }

    private int column(int at) {
        return Math.min((int) (extents[at] * columns), columns - 1);
    }

    private int row(int at) {
        return Math.min((int) (extents[at] * rows), rows - 1);
    }

    private int slice(int at) {
        return Math.min((int) (Math.sqrt((extents[at] - firstDepth) * depthScale()) * slices), slices - 1);
    }
}

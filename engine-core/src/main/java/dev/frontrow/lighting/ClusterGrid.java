package dev.frontrow.lighting;

import dev.frontrow.demand.CameraView;
import java.util.Arrays;

/**
 * Cuts a view into clusters, by column, row and slice of depth, and lists for each the spheres that reach into it. The
 * grid is finer the more spheres there are.
 */
public final class ClusterGrid {
    private static final int MOST_COLUMNS = 96;
    private static final int SLICES = 8;

    // Beyond this many entries in all the lists, the grid is made coarser. Large spheres gain little from a fine one.
    private static final int FREE_ENTRIES = 20_000;
    private static final int ENTRIES_A_SPHERE = 300;
    private static final int MOST_ENTRIES = 1 << 20;

    /** Right of the eye, below it, ahead of it, and the radius. */
    private float[] spheres = {};

    private int count;
    private float firstDepth;
    private float lastDepth;
    private boolean perspective;
    private float halfWidth;
    private float halfHeight;
    private int columns;
    private int rows;
    private int slices;

    /** Runs of clusters along a row, each as its sphere, its first cluster and its last. */
    private int[] runs = {};

    private int runWords;
    private int entries;
    private int[] words = {};

    ClusterGrid() {}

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
        return columns == 0 ? 0 : clusters() + 1 + entries;
    }

    float radius(int sphere) {
        return spheres[sphere * 4 + 3];
    }

    void clear() {
        count = columns = 0;
        firstDepth = Float.POSITIVE_INFINITY;
        lastDepth = 0;
    }

    /** Adds the sphere that has just been measured. */
    void add(ScreenBounds sphere) {
        if (count * 4 == spheres.length) {
            spheres = Arrays.copyOf(spheres, 2 * spheres.length + 64);
        }
        spheres[count * 4] = sphere.x;
        spheres[count * 4 + 1] = sphere.y;
        spheres[count * 4 + 2] = sphere.depth;
        spheres[count++ * 4 + 3] = sphere.radius;
        firstDepth = Math.min(firstDepth, sphere.nearest);
        lastDepth = Math.max(lastDepth, sphere.farthest);
    }

    void build(CameraView view) {
        perspective = view.isPerspective();
        halfHeight = view.halfHeight();
        halfWidth = halfHeight * view.aspect();
        int across = Math.min(16 + 3 * (int) Math.sqrt(count), MOST_COLUMNS);
        columns = Math.max(1, Math.round(across * Math.min(view.aspect(), 1)));
        rows = Math.max(1, Math.round(across / Math.max(view.aspect(), 1)));
        slices = SLICES;
        while (!findRuns()) {
            columns = (columns + 1) / 2;
            rows = (rows + 1) / 2;
            slices = (slices + 1) / 2;
        }
        fillLists();
    }

    /** Returns false if the lists would be too long. */
    private boolean findRuns() {
        runWords = entries = 0;
        long most = Math.min(FREE_ENTRIES + (long) ENTRIES_A_SPHERE * count, MOST_ENTRIES);
        for (int sphere = 0; sphere < count; sphere++) {
            float depth = spheres[sphere * 4 + 2];
            for (int slice = sliceAt(depth - radius(sphere)), last = sliceAt(depth + radius(sphere));
                    slice <= last;
                    slice++) {
                findRuns(sphere, slice);
            }
            if (entries > most && clusters() > 1) {
                return false;
            }
        }
        return true;
    }

    /** A slice cuts a disc from the sphere, and each row a chord from that disc. */
    private void findRuns(int sphere, int slice) {
        float x = spheres[sphere * 4];
        float y = spheres[sphere * 4 + 1];
        float depth = spheres[sphere * 4 + 2];
        float near = Math.max(startOf(slice), depth - radius(sphere));
        float far = Math.min(startOf(slice + 1), depth + radius(sphere));
        float disc = chord(radius(sphere), depth, near, far);
        near = perspective ? near : 1;
        far = perspective ? far : 1;
        int lastRow = highest(y + disc, near, far, halfHeight, rows);
        for (int row = lowest(y - disc, near, far, halfHeight, rows); row <= lastRow; row++) {
            float top = (2f * row / rows - 1) * halfHeight;
            float bottom = (2f * (row + 1) / rows - 1) * halfHeight;
            float half = chord(disc, y, Math.min(top * near, top * far), Math.max(bottom * near, bottom * far));
            int start = (slice * rows + row) * columns;
            addRun(
                    sphere,
                    start + lowest(x - half, near, far, halfWidth, columns),
                    start + highest(x + half, near, far, halfWidth, columns));
        }
    }

    private void addRun(int sphere, int first, int last) {
        if (first <= last) {
            if (runWords == runs.length) {
                runs = Arrays.copyOf(runs, 2 * runs.length + 300);
            }
            runs[runWords++] = sphere;
            runs[runWords++] = first;
            runs[runWords++] = last;
            entries += last - first + 1;
        }
    }

    /** Counts each list's length, turns the counts into ends, and fills the lists backwards, which leaves their starts. */
    private void fillLists() {
        int lists = clusters() + 1;
        if (words.length < lists + entries) {
            words = new int[2 * (lists + entries)];
        }
        Arrays.fill(words, 0, lists, 0);
        for (int at = 0; at < runWords; at += 3) {
            for (int cluster = runs[at + 1]; cluster <= runs[at + 2]; cluster++) {
                words[cluster]++;
            }
        }
        for (int cluster = 1; cluster < lists; cluster++) {
            words[cluster] += words[cluster - 1];
        }
        for (int at = runWords - 3; at >= 0; at -= 3) {
            for (int cluster = runs[at + 1]; cluster <= runs[at + 2]; cluster++) {
                words[lists + --words[cluster]] = runs[at];
            }
        }
    }

    private int clusters() {
        return columns * rows * slices;
    }

    private int sliceAt(float depth) {
        return Math.min((int) (Math.sqrt(Math.max(depth - firstDepth, 0) * depthScale()) * slices), slices - 1);
    }

    private float startOf(int slice) {
        float share = (float) slice / slices;
        return firstDepth + share * share * (lastDepth - firstDepth);
    }

    /** Half the longest chord of a circle within a band. */
    private static float chord(float radius, float center, float from, float to) {
        float away = Math.max(0, Math.max(from - center, center - to));
        return (float) Math.sqrt(Math.max(radius * radius - away * away, 0));
    }

    /** The first of so many cells across the picture in which an edge can show, between two depths. */
    private static int lowest(float edge, float near, float far, float half, int cells) {
        return (int) Math.min(ScreenBounds.lowest(edge, near, far, half) * cells, cells);
    }

    private static int highest(float edge, float near, float far, float half, int cells) {
        return cells - 1 - lowest(-edge, near, far, half, cells);
    }
}

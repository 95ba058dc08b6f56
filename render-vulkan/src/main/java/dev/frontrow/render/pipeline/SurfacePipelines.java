package dev.frontrow.render.pipeline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pipelines that draw parts: for each {@link SurfaceVariant} the one that shades it, and two that write its depth. */
public final class SurfacePipelines {
    private static final class Entry {
        final Pipeline shaded;
        final Pipeline solid;
        final Pipeline caster;

        /** Whether any part has been let into the scene with it, and with its solid texels. */
        boolean used;

        boolean solidUsed;

        Entry(Pipeline shaded, Pipeline solid, Pipeline caster) {
            this.shaded = shaded;
            this.solid = solid;
            this.caster = caster;
        }
    }

    private final PipelineCache cache;
    private final Map<SurfaceVariant, Entry> byVariant = new HashMap<>();
    private @Nullable Entry[] byIndex = new Entry[0];
    private int awaitedChanges;

    public SurfacePipelines(PipelineCache cache) {
        this.cache = cache;
    }

    /** Starts compiling what a new part needs, and returns the index of the pipeline that shades it. */
    public int start(SurfaceVariant variant, boolean hasSolidTexels) {
        Entry entry = byVariant.computeIfAbsent(variant, this::add);
        start(entry, hasSolidTexels);
        return entry.shaded.index();
    }

    /** As {@link Pipeline#isReady}, for all that a part needs in the present mode. */
    public boolean isReady(int shaded, boolean hasSolidTexels, boolean wait) {
        Entry entry = entry(shaded);
        boolean ready = entry.shaded.isReady(wait)
                && (!hasSolidTexels || entry.solid.isReady(wait))
                && (!cache.mode().shadows() || entry.caster.isReady(wait));
        entry.used |= ready;
        entry.solidUsed |= ready && hasSolidTexels;
        return ready;
    }

    /** After a change of mode, compiles again for the parts that are already in the scene, and waits for that. */
    public void awaitMode() {
        if (awaitedChanges != cache.modeChanges()) {
            List<Entry> used =
                    byVariant.values().stream().filter(entry -> entry.used).toList();
            used.forEach(entry -> start(entry, entry.solidUsed));
            used.forEach(entry -> isReady(entry.shaded.index(), entry.solidUsed, true));
            awaitedChanges = cache.modeChanges();
        }
    }

    /** The pipeline that writes the depth of a blended part's solid texels. */
    public Pipeline solid(int shaded) {
        return entry(shaded).solid;
    }

    /** The pipeline that draws a part into a shadow map. */
    public Pipeline caster(int shaded) {
        return entry(shaded).caster;
    }

    private void start(Entry entry, boolean hasSolidTexels) {
        entry.shaded.start();
        if (hasSolidTexels) {
            entry.solid.start();
        }
        if (cache.mode().shadows()) {
            entry.caster.start();
        }
    }

    private Entry entry(int shaded) {
        return Objects.requireNonNull(byIndex[shaded]);
    }

    private Entry add(SurfaceVariant variant) {
        Pipeline shaded = cache.get(variant.shaded());
        if (shaded.index() >= byIndex.length) {
            byIndex = Arrays.copyOf(byIndex, 2 * shaded.index() + 1);
        }
        if (byIndex[shaded.index()] == null) {
            byIndex[shaded.index()] =
                    new Entry(shaded, cache.get(variant.depthOnly(false)), cache.get(variant.depthOnly(true)));
        }
        return entry(shaded.index());
    }
}

package dev.frontrow.render.pipeline;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One pipeline for each description, kept for the renderer's life. Drivers keep their own caches on disk. */
public final class PipelineCache {
    private final ShaderLayout layout;
    private final PipelineFactory factory;
    private final Workers workers;
    private final Map<PipelineDescription, Pipeline> byDescription = new HashMap<>();
    private final List<Pipeline> byIndex = new ArrayList<>();
    private RenderMode mode;
    private int modeChanges;

    public PipelineCache(RenderDevice device, ShaderLayout layout, TargetFormat target, Workers workers) {
        factory = new PipelineFactory(device, layout);
        mode = new RenderMode(target, false, false, false);
        this.layout = layout;
        this.workers = workers;
    }

    /** The pipeline for a description. Nothing is compiled until it is {@linkplain Pipeline#start started}. */
    public Pipeline get(PipelineDescription description) {
        return byDescription.computeIfAbsent(description, key -> {
            var pipeline =
                    new Pipeline(byIndex.size(), key, mode, seen -> workers.start(() -> factory.create(key, seen)));
            byIndex.add(pipeline);
            return pipeline;
        });
    }

    public ShaderLayout layout() {
        return layout;
    }

    public Pipeline get(int index) {
        return byIndex.get(index);
    }

    public RenderMode mode() {
        return mode;
    }

    /** Turns every pipeline to a mode. Those that depend on what has changed are no longer ready. */
    public void setMode(TargetFormat target, boolean hdr, boolean shadows, boolean environmentMaps) {
        if (!target.equals(mode.target())
                || hdr != mode.hdr()
                || shadows != mode.shadows()
                || environmentMaps != mode.environmentMaps()) {
            mode = new RenderMode(target, hdr, shadows, environmentMaps);
            modeChanges++;
            byIndex.forEach(pipeline -> pipeline.setMode(mode));
        }
    }

    int modeChanges() {
        return modeChanges;
    }
}

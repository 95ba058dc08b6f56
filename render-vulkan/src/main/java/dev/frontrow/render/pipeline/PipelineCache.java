package dev.frontrow.render.pipeline;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One pipeline for each description, kept for the renderer's life. Drivers keep their own caches on disk. */
public final class PipelineCache {
    private final PipelineFactory factory;
    private final Workers workers;
    private final Map<PipelineDescription, Pipeline> byDescription = new HashMap<>();
    private final List<Pipeline> byIndex = new ArrayList<>();

    public PipelineCache(RenderDevice device, ShaderLayout layout, TargetFormat target, Workers workers) {
        factory = new PipelineFactory(device, layout, target);
        this.workers = workers;
    }

    /** The pipeline for a description. Nothing is compiled until it is {@linkplain Pipeline#start started}. */
    public Pipeline get(PipelineDescription description) {
        return byDescription.computeIfAbsent(description, key -> {
            var pipeline = new Pipeline(byIndex.size(), () -> workers.start(() -> factory.create(key)));
            byIndex.add(pipeline);
            return pipeline;
        });
    }

    public Pipeline get(int index) {
        return byIndex.get(index);
    }
}

package dev.frontrow.render.draw;

import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkDestroyPipeline;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Workers;
import dev.frontrow.render.upload.VertexFormat;
import dev.frontrow.scene.Model;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;

/** A pipeline for each variant in use. Workers compile a model's while its assets load. */
final class Pipelines {
    /** No material both masks and blends, so these bits are free to stand for the sky. */
    static final int SKY = Variant.MASK | Variant.BLEND;

    private final PipelineFactory factory;
    private final Workers workers;
    private final Map<Integer, FutureTask<Long>> compiling = new HashMap<>();
    private final Queue<Long> created = new ConcurrentLinkedQueue<>();
    private final long[] ready = new long[SKY + 1];

    Pipelines(RenderDevice device, PipelineFactory factory, Workers workers) {
        this.factory = factory;
        this.workers = workers;
        device.cleanup().add(() -> created.forEach(pipeline -> vkDestroyPipeline(device.vk(), pipeline, null)));
    }

    void prepare(Model model) {
        for (Model.Part part : model.parts()) {
            int variant = Variant.of(VertexFormat.of(part.mesh()), Variant.of(part.material())) & Variant.PIPELINE_BITS;
            compiling.computeIfAbsent(variant, this::compile);
        }
    }

    long get(int variant) {
        int bits = variant & Variant.PIPELINE_BITS;
        if (ready[bits] == VK_NULL_HANDLE) {
            ready[bits] = Workers.finish(compiling.computeIfAbsent(bits, this::compile));
        }
        return ready[bits];
    }

    private FutureTask<Long> compile(int variant) {
        return workers.start(() -> {
            long pipeline = variant == SKY ? factory.sky() : factory.scene(variant);
            created.add(pipeline);
            return pipeline;
        });
    }
}

package dev.frontrow.samples.cli;

import static dev.frontrow.text.Words.word;

import dev.frontrow.device.QueuePriorityResult;
import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.RenderStatistics;
import dev.frontrow.render.StreamingStatistics;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Model;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a run of the renderer came to, for a person and for the report. */
record RunSummary(
        String device,
        QueuePriorityResult queue,
        MemoryStatistics memory,
        RenderStatistics drawn,
        StreamingStatistics streaming,
        Model model) {
    static RunSummary of(VulkanRenderer renderer, Model model) {
        return new RunSummary(
                renderer.deviceName(),
                renderer.queuePriority(),
                renderer.allocator().statistics(),
                renderer.statistics(),
                renderer.streamingStatistics(),
                model);
    }

    void print(PrintWriter out) {
        out.println("GPU:    " + device);
        out.println("Queue:  asked for " + word(queue.requested()) + ", accepted " + word(queue.accepted()));
        out.printf(
                Locale.ROOT,
                "Memory: %s mode, %d MiB in %d allocations, budget %d MiB%n",
                word(memory.mode()),
                (memory.video().total() + memory.host().total()) >> 20,
                memory.allocations(),
                memory.budget() >> 20);
        out.printf(
                Locale.ROOT,
                "Frames: %d, with %d priority changes and %d MiB moved%n",
                drawn.frames(),
                memory.priorityCalls(),
                memory.movedBytes() >> 20);
        if (streaming.active()) {
            out.printf(
                    Locale.ROOT,
                    "Mips:   streamed, %d MiB resident and %d MiB wanted, in a budget of %d MiB%n",
                    streaming.residentBytes() >> 20,
                    streaming.wantedBytes() >> 20,
                    streaming.budget() >> 20);
        }
    }

    Map<String, @Nullable Object> fields(int validationErrors) {
        return Json.object(
                "device",
                device,
                "queue",
                queue,
                "memory",
                memory,
                "scene",
                Json.object(
                        "triangles",
                        model.triangleCount(),
                        "parts",
                        model.parts().size()),
                "render",
                drawn,
                "streaming",
                streaming,
                "validationErrors",
                validationErrors);
    }
}

package dev.frontrow.samples.cli;

import static dev.frontrow.text.Words.word;
import static org.lwjgl.vulkan.VK14.VK_ERROR_NOT_PERMITTED;

import dev.frontrow.device.GpuReport;
import dev.frontrow.device.QueueAttempt;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.text.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.Platform;

/**
 * One GPU's table and advice.
 *
 * @param rendererProblem why the renderer does not start on it; empty if it does
 */
record DoctorChart(GpuReport gpu, Settings settings, String rendererProblem) {
    private static final int WIDTH = 100;
    private static final String NO_LABEL = "";

    String text() {
        var text = new StringBuilder(String.format(Locale.ROOT, "GPU %d: %s%n", gpu.index(), gpu.name()));
        row(text, "Kind", word(gpu.kind()) + ", Vulkan " + gpu.vulkanVersion());
        row(text, "Driver", gpu.driver().isEmpty() ? "unknown" : gpu.driver());
        row(text, "Renderer", rendererProblem.isEmpty() ? "starts" : "does not start. " + rendererProblem);
        row(
                text,
                "Extensions",
                gpu.extensions().isEmpty()
                        ? "none for priorities or the memory budget"
                        : String.join(", ", gpu.extensions()));
        if (!gpu.attempts().isEmpty()) {
            row(text, "Queue", columns(attempt -> word(attempt.level())));
            row(text, "  listed", columns(this::listed));
            row(text, "  accepted", columns(attempt -> isAccepted(attempt) ? "yes" : "no"));
        }
        for (int i = 0; i < gpu.heaps().size(); i++) {
            GpuReport.Heap heap = gpu.heaps().get(i);
            String kind = heap.deviceLocal() ? " of video memory" : " of host memory";
            row(text, "Heap " + i, (heap.size() >> 20) + " MiB" + kind + ", budget " + (heap.budget() >> 20) + " MiB");
        }
        row(text, "Memory mode", word(gpu.memoryMode()) + ": " + meaning(gpu.memoryMode()));
        String label = "Advice";
        for (String sentence : advice()) {
            row(text, label, sentence);
            label = NO_LABEL;
        }
        return text.toString();
    }

    Map<String, @Nullable Object> json() {
        return Json.object(
                "index", gpu.index(),
                "name", gpu.name(),
                "kind", gpu.kind(),
                "vulkan", gpu.vulkanVersion(),
                "driver", gpu.driver(),
                "problem", gpu.problem(),
                "renderer", Json.object("starts", rendererProblem.isEmpty(), "problem", rendererProblem),
                "extensions", gpu.extensions(),
                "queue",
                        Json.object(
                                "listed", gpu.listedLevels(),
                                "accepted",
                                        gpu.attempts().stream()
                                                .filter(DoctorChart::isAccepted)
                                                .map(QueueAttempt::level)
                                                .toList(),
                                "attempts", gpu.attempts()),
                "memory", Json.object("mode", gpu.memoryMode(), "features", gpu.memoryFeatures(), "heaps", gpu.heaps()),
                "advice", advice());
    }

    private List<String> advice() {
        var advice = new ArrayList<String>();
        if (!gpu.problem().isEmpty()) {
            advice.add(gpu.problem() + ".");
        } else if (!rendererProblem.isEmpty()) {
            advice.add("Device creation and the allocator still work here, for an engine with its own renderer.");
        }
        if (gpu.kind() == GpuReport.Kind.SOFTWARE) {
            advice.add("This driver draws on the CPU, so priorities gain nothing on it.");
        }
        var levelsByStory = new LinkedHashMap<String, StringJoiner>();
        for (QueueAttempt attempt : gpu.attempts()) {
            if (!isAccepted(attempt)) {
                levelsByStory
                        .computeIfAbsent(attempt.reason() + ". " + attempt.advice(), unused -> new StringJoiner(" or "))
                        .add(word(attempt.level()));
            } else if (listed(attempt).equals("no")) {
                advice.add("For " + word(attempt.level()) + ", set queue.try-unlisted=true: " + attempt.reason() + ".");
            }
        }
        levelsByStory.forEach((story, levels) -> advice.add("Not " + levels + ": " + story));
        if (Platform.get() == Platform.LINUX
                && gpu.attempts().stream().anyMatch(attempt -> attempt.vkResult() == VK_ERROR_NOT_PERMITTED)) {
            advice.add(
                    "To grant that capability, see the setpriv command in docs/queue-priority.md. Do not use setcap on java, which breaks it.");
        }
        if (settings.memoryMode() == MemoryMode.PAGEABLE && gpu.memoryMode() != MemoryMode.PAGEABLE) {
            advice.add("memory.mode=pageable has no effect here, because the driver lacks pageable memory.");
        }
        if (!settings.memoryBudget().equals(MemoryBudget.DRIVER)) {
            advice.add("memory.budget=" + settings.memoryBudget() + " caps the budget of video memory.");
        }
        return advice.isEmpty() ? List.of("Nothing to unlock.") : advice;
    }

    private String listed(QueueAttempt attempt) {
        if (gpu.listedLevels().isEmpty()) {
            return "-";
        }
        return gpu.listedLevels().contains(attempt.level()) ? "yes" : "no";
    }

    private String columns(Function<QueueAttempt, String> cell) {
        return gpu.attempts().stream()
                .map(attempt -> String.format(Locale.ROOT, "%-9s", cell.apply(attempt)))
                .collect(Collectors.joining())
                .stripTrailing();
    }

    private static String meaning(MemoryMode mode) {
        return switch (mode) {
            case PAGEABLE -> "the operating system pages out low priorities first";
            case MANAGED -> "Frontrow stays within the budget by evicting to host memory";
            case STATIC -> "resources never move, but memory pressure is reported";
            case OFF, AUTO -> "memory has no priorities";
        };
    }

    /** Wraps the value at spaces, and keeps it in its column. */
    private static void row(StringBuilder text, String label, String value) {
        String line = String.format(Locale.ROOT, "  %-13s%s", label, value);
        int cut = line.length() <= WIDTH ? -1 : line.lastIndexOf(' ', WIDTH);
        if (cut <= line.length() - value.length()) {
            text.append(line).append(System.lineSeparator());
        } else {
            text.append(line, 0, cut).append(System.lineSeparator());
            row(text, NO_LABEL, line.substring(cut + 1));
        }
    }

    private static boolean isAccepted(QueueAttempt attempt) {
        return attempt.outcome() == QueueAttempt.Outcome.ACCEPTED;
    }
}

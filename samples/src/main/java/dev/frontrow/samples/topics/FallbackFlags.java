package dev.frontrow.samples.topics;

import dev.frontrow.device.QueueAttempt;
import dev.frontrow.device.QueueRefusedException;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.List;

/** A game's own wish for a queue, which its player can overrule with arguments such as {@code queue.fallback=none}. */
public final class FallbackFlags {
    private FallbackFlags() {}

    public static void main(String[] args) {
        Settings.Builder settings =
                Settings.builder().queuePriority(QueuePriority.REALTIME).queueFallback(QueueFallback.MEDIUM);
        List.of(args).forEach(settings::set);
        try (var renderer = VulkanRenderer.builder().settings(settings.build()).build()) {
            explain(renderer.queuePriority().attempts());
        } catch (QueueRefusedException refusal) {
            explain(refusal.attempts());
            System.out.println("No level that queue.fallback allows was accepted.");
        }
    }

    private static void explain(List<QueueAttempt> attempts) {
        for (QueueAttempt attempt : attempts) {
            System.out.println(attempt.level() + ": " + attempt.reason() + ". " + attempt.advice());
        }
    }
}

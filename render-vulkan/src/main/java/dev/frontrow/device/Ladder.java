package dev.frontrow.device;

import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.frontrow.device.driver.PriorityRoute;
import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Decides which levels to try, and when to stop. It makes no Vulkan call itself. */
final class Ladder {
    private Ladder() {}

    /**
     * Steps from the wish towards MEDIUM until the driver accepts.
     *
     * @param driver creates the device at a level, and returns the {@code VkResult}
     */
    static QueuePriorityResult descend(
            Settings settings,
            PriorityRoute route,
            QueueFamily family,
            Wording wording,
            ToIntFunction<QueuePriority> driver) {
        var attempts = new ArrayList<QueueAttempt>();
        for (QueuePriority level : levels(settings.queuePriority(), settings.queueFallback())) {
            boolean listed = family.mayGrant(level);
            if (level != QueuePriority.MEDIUM && route == PriorityRoute.NONE) {
                attempts.add(wording.unsupported(level));
                continue;
            }
            if (!listed && !settings.tryUnlisted()) {
                attempts.add(wording.unlisted(level));
                continue;
            }
            int result = driver.applyAsInt(level);
            if (result == VK_SUCCESS) {
                attempts.add(wording.granted(level, listed));
                return new QueuePriorityResult(settings.queuePriority(), level, attempts);
            }
            if (level == QueuePriority.MEDIUM) {
                throw Results.failure(
                        result, "create a Vulkan device even at medium, so queue priority is not the cause");
            }
            // Any error counts: RADV refuses with OUT_OF_HOST_MEMORY too, and ANV with UNKNOWN.
            attempts.add(wording.refused(level, result, listed));
        }
        throw new QueueRefusedException(Wording.exhausted(settings.queueFallback(), attempts), attempts);
    }

    private static Set<QueuePriority> levels(QueuePriority wish, QueueFallback fallback) {
        var levels = new LinkedHashSet<>(List.of(wish));
        if (wish == QueuePriority.REALTIME && fallback != QueueFallback.NONE) {
            levels.add(QueuePriority.HIGH);
        }
        if (fallback == QueueFallback.MEDIUM) {
            levels.add(QueuePriority.MEDIUM);
        }
        return levels;
    }
}

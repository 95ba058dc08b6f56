package dev.frontrow.device;

import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.frontrow.device.driver.GlobalPriorityApi;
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

/**
 * Decides which levels to try, and when to stop. It makes no Vulkan call itself.
 *
 * @param driver creates the device at a level, and returns the {@code VkResult}
 */
record Ladder(
        GlobalPriorityApi route, QueueFamily family, RefusalMessages wording, ToIntFunction<QueuePriority> driver) {
    /** Steps from the wish towards MEDIUM until the driver accepts. */
    QueuePriorityResult descend(Settings settings) {
        var attempts = new ArrayList<QueueAttempt>();
        for (QueuePriority level : levels(settings.queuePriority(), settings.queueFallback())) {
            QueueAttempt attempt = step(level, settings.tryUnlisted());
            attempts.add(attempt);
            if (attempt.outcome() == QueueAttempt.Outcome.ACCEPTED) {
                return new QueuePriorityResult(settings.queuePriority(), level, attempts);
            }
        }
        throw new QueueRefusedException(RefusalMessages.exhausted(settings.queueFallback(), attempts), attempts);
    }

    /** Tries or skips one level. A failure at MEDIUM is no refusal, and throws. */
    QueueAttempt step(QueuePriority level, boolean tryUnlisted) {
        boolean listed = family.mayGrant(level);
        if (level != QueuePriority.MEDIUM && route == GlobalPriorityApi.NONE) {
            return wording.unsupported(level);
        }
        if (!listed && !tryUnlisted) {
            return wording.unlisted(level);
        }
        int result = driver.applyAsInt(level);
        if (result == VK_SUCCESS) {
            return wording.granted(level, listed);
        }
        if (level == QueuePriority.MEDIUM) {
            throw Results.failure(result, "create a Vulkan device even at medium, so queue priority is not the cause");
        }
        // Any error counts: RADV refuses with OUT_OF_HOST_MEMORY too, and ANV with UNKNOWN.
        return wording.refused(level, result, listed);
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

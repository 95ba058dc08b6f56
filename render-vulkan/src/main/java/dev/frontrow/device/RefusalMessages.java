package dev.frontrow.device;

import static dev.frontrow.text.Words.word;
import static org.lwjgl.vulkan.VK10.VK_ERROR_EXTENSION_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FEATURE_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INITIALIZATION_FAILED;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK14.VK_ERROR_NOT_PERMITTED;

import dev.frontrow.memory.driver.Results;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.StringJoiner;
import org.lwjgl.system.Platform;

/** The reasons and the advice, for one operating system. */
record RefusalMessages(Platform platform) {
    QueueAttempt granted(QueuePriority level, boolean listed) {
        String reason = listed
                ? "the driver accepted it"
                : "the driver accepted it without listing it, and may have lowered it";
        return new QueueAttempt(level, QueueAttempt.Outcome.ACCEPTED, VK_SUCCESS, reason, "");
    }

    QueueAttempt unsupported(QueuePriority level) {
        return new QueueAttempt(
                level,
                QueueAttempt.Outcome.UNSUPPORTED,
                VK_SUCCESS,
                "this driver has no queue priorities",
                "A newer graphics driver may have them.");
    }

    QueueAttempt unlisted(QueuePriority level) {
        String advice = "Set queue.try-unlisted=true to ask anyway." + listsMoreWithPrivilege(level);
        return new QueueAttempt(
                level,
                QueueAttempt.Outcome.UNLISTED,
                VK_SUCCESS,
                "the driver does not offer it for this queue",
                advice);
    }

    QueueAttempt refused(QueuePriority level, int result, boolean listed) {
        String reason;
        String advice = level == QueuePriority.LOW ? "A newer graphics driver may allow it." : privilege();
        if (result == VK_ERROR_NOT_PERMITTED) {
            reason = "this program lacks permission for it";
        } else if (result == VK_ERROR_EXTENSION_NOT_PRESENT || result == VK_ERROR_FEATURE_NOT_PRESENT) {
            reason = "the driver lacks an extension or a feature that was asked for with it";
            advice = "A newer graphics driver may have it.";
        } else if (!listed) {
            reason = "the driver does not offer it, and refused when asked";
            advice = "A newer graphics driver may offer it." + listsMoreWithPrivilege(level);
        } else if (result == VK_ERROR_INITIALIZATION_FAILED) {
            reason = "the driver has no such queue to spare";
            advice = "Close programs that may hold one, such as a VR runtime or a recorder. " + advice;
        } else {
            reason = "the driver refused it";
        }
        return new QueueAttempt(
                level, QueueAttempt.Outcome.REFUSED, result, reason + " (" + Results.name(result) + ")", advice);
    }

    private String listsMoreWithPrivilege(QueuePriority level) {
        return platform == Platform.LINUX && level != QueuePriority.LOW
                ? " Some drivers list more levels for a program that has CAP_SYS_NICE."
                : "";
    }

    /** Never setcap on java: a launcher so marked cannot find its libraries, and the Vulkan loader distrusts it. */
    private String privilege() {
        return switch (platform) {
            case LINUX -> "Linux grants it to a program that starts with CAP_SYS_NICE as an ambient capability.";
            case WINDOWS -> "Running the game as an administrator may unlock it.";
            case MACOSX, FREEBSD -> "No privilege is known to unlock it on this system.";
        };
    }

    static String accepted(QueuePriorityResult result) {
        return "Queue priority: asked for " + word(result.requested()) + ", accepted " + word(result.accepted()) + "."
                + story(result.attempts());
    }

    static String exhausted(QueueFallback fallback, List<QueueAttempt> attempts) {
        return "The driver accepted no queue priority that queue.fallback=" + word(fallback) + " allows."
                + story(attempts) + " With queue.fallback=medium the game runs at ordinary priority.";
    }

    /** Levels that failed for one reason are named together, and each piece of advice is given once. */
    private static String story(List<QueueAttempt> attempts) {
        var levelsByReason = new LinkedHashMap<String, StringJoiner>();
        var advice = new LinkedHashSet<String>();
        for (QueueAttempt attempt : attempts) {
            if (attempt.outcome() != QueueAttempt.Outcome.ACCEPTED) {
                levelsByReason
                        .computeIfAbsent(attempt.reason(), unused -> new StringJoiner(" or "))
                        .add(word(attempt.level()));
                advice.addAll(List.of(attempt.advice().split("(?<=\\.) ", -1)));
            }
        }
        var story = new StringBuilder();
        levelsByReason.forEach((reason, levels) ->
                story.append(" Not ").append(levels).append(": ").append(reason).append('.'));
        advice.forEach(sentence -> story.append(' ').append(sentence));
        return story.toString();
    }
}

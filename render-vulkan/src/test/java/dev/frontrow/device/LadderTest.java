package dev.frontrow.device;

import static dev.frontrow.settings.QueuePriority.HIGH;
import static dev.frontrow.settings.QueuePriority.LOW;
import static dev.frontrow.settings.QueuePriority.MEDIUM;
import static dev.frontrow.settings.QueuePriority.REALTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FEATURE_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INITIALIZATION_FAILED;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_HOST_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_UNKNOWN;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK14.VK_ERROR_NOT_PERMITTED;

import dev.frontrow.DeviceException;
import dev.frontrow.device.driver.GlobalPriorityApi;
import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.Platform;

/** The ladder alone, on every driver that can be imagined. */
class LadderTest {
    private static final Settings TOP = AdoptingEngine.settings("queue.priority=realtime");

    @ParameterizedTest
    @EnumSource(GlobalPriorityApi.class)
    void itAsksForEachLevelWorthAskingUntilOneIsAccepted(GlobalPriorityApi route) {
        for (Wish wish : Wish.ALL) {
            for (boolean tryUnlisted : List.of(false, true)) {
                Settings settings = wish.settings(tryUnlisted);
                subsets(LOW, MEDIUM, HIGH, REALTIME)
                        .forEach(listed -> subsets(LOW, HIGH, REALTIME)
                                .forEach(refused -> check(wish, settings, route, listed, refused)));
            }
        }
    }

    private static void check(
            Wish wish,
            Settings settings,
            GlobalPriorityApi route,
            Set<QueuePriority> listed,
            Set<QueuePriority> refused) {
        List<QueuePriority> worthAsking = wish.levels().stream()
                .filter(level -> level == MEDIUM
                        || (route != GlobalPriorityApi.NONE
                                && (settings.tryUnlisted() || listed.isEmpty() || listed.contains(level))))
                .toList();
        int refusals = (int) worthAsking.stream().takeWhile(refused::contains).count();
        var asked = new ArrayList<QueuePriority>();
        var ladder = new Ladder(route, family(listed), new RefusalMessages(Platform.LINUX), level -> {
            asked.add(level);
            return refused.contains(level) ? VK_ERROR_NOT_PERMITTED : VK_SUCCESS;
        });
        try {
            QueuePriorityResult result = ladder.descend(settings);
            assertThat(asked).isEqualTo(worthAsking.subList(0, refusals + 1)).endsWith(result.accepted());
            assertThat(result.attempts())
                    .extracting(QueueAttempt::level)
                    .isEqualTo(wish.levels().subList(0, wish.levels().indexOf(result.accepted()) + 1));
            assertThat(result.requested()).isEqualTo(wish.levels().get(0));
        } catch (QueueRefusedException e) {
            assertThat(asked).isEqualTo(worthAsking).hasSize(refusals);
            assertThat(e.attempts()).extracting(QueueAttempt::level).isEqualTo(wish.levels());
        }
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                VK_ERROR_NOT_PERMITTED,
                VK_ERROR_INITIALIZATION_FAILED,
                VK_ERROR_OUT_OF_HOST_MEMORY,
                VK_ERROR_UNKNOWN,
                VK_ERROR_DEVICE_LOST,
                -12345
            })
    void anyErrorFromAnElevatedAttemptStepsDown(int error) {
        QueuePriorityResult result = refusing(error, Platform.LINUX).descend(TOP);

        assertThat(result.accepted()).isEqualTo(MEDIUM);
        assertThat(result.attempts()).extracting(QueueAttempt::vkResult).containsExactly(error, error, VK_SUCCESS);
    }

    @Test
    void aFailureAtMediumSaysThatPriorityWasNotTheCause() {
        var ladder = new Ladder(
                GlobalPriorityApi.KHR,
                family(Set.of()),
                new RefusalMessages(Platform.LINUX),
                level -> VK_ERROR_UNKNOWN);

        assertThatThrownBy(() -> ladder.descend(TOP))
                .isExactlyInstanceOf(DeviceException.class)
                .hasMessageContainingAll("priority is not the cause", "VK_ERROR_UNKNOWN");
    }

    @Test
    void theStoryIsOneLineThatGivesEachReasonAndEachAdviceOnce() {
        assertThat(refusing(VK_ERROR_NOT_PERMITTED, Platform.LINUX).descend(TOP))
                .hasToString("Queue priority: asked for realtime, accepted medium. Not realtime or high: this program"
                        + " lacks permission for it (VK_ERROR_NOT_PERMITTED). Linux grants it to a program that starts"
                        + " with CAP_SYS_NICE as an ambient capability.");
    }

    @ParameterizedTest
    @CsvSource({"LINUX,CAP_SYS_NICE", "WINDOWS,administrator", "MACOSX,No privilege"})
    void withNoFallbackLeftTheExceptionTellsTheStoryForThisSystem(Platform platform, String advice) {
        Settings strict = AdoptingEngine.settings("queue.priority=realtime", "queue.fallback=high");

        assertThatThrownBy(() -> refusing(VK_ERROR_NOT_PERMITTED, platform).descend(strict))
                .isInstanceOf(QueueRefusedException.class)
                .hasMessageContainingAll("queue.fallback=high", "Not realtime or high", "permission", advice)
                .hasMessageNotContaining("setcap");
    }

    @Test
    void aMissingFeatureIsNotBlamedOnPrivilege() {
        QueueAttempt attempt =
                refusing(VK_ERROR_FEATURE_NOT_PRESENT, Platform.LINUX).step(HIGH, false);

        assertThat(attempt.reason()).contains("feature");
        assertThat(attempt.advice()).doesNotContain("CAP_SYS_NICE");
    }

    private static Ladder refusing(int error, Platform platform) {
        return new Ladder(
                GlobalPriorityApi.KHR,
                family(Set.of()),
                new RefusalMessages(platform),
                level -> level == MEDIUM ? VK_SUCCESS : error);
    }

    private static QueueFamily family(Set<QueuePriority> listed) {
        return new QueueFamily(0, VK_QUEUE_GRAPHICS_BIT, true, listed);
    }

    private static Stream<Set<QueuePriority>> subsets(QueuePriority... levels) {
        return IntStream.range(0, 1 << levels.length)
                .mapToObj(bits -> Set.copyOf(IntStream.range(0, levels.length)
                        .filter(i -> (bits >> i & 1) != 0)
                        .mapToObj(i -> levels[i])
                        .toList()));
    }
}

package dev.frontrow.device;

import static dev.frontrow.device.AdoptingEngine.settings;
import static dev.frontrow.device.QueueAttempt.Outcome.ACCEPTED;
import static dev.frontrow.device.QueueAttempt.Outcome.REFUSED;
import static dev.frontrow.device.QueueAttempt.Outcome.UNLISTED;
import static dev.frontrow.device.QueueAttempt.Outcome.UNSUPPORTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK14.VK_ERROR_NOT_PERMITTED;

import dev.frontrow.device.QueueAttempt.Outcome;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.simulator.DeviceAttempt;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.QueueLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ladder on real devices, under each simulated driver. */
class DriversTest {
    /** What becomes of LOW, MEDIUM, HIGH and REALTIME for a program with no privilege. */
    private static final Map<String, List<Outcome>> ANSWERS = Map.ofEntries(
            Map.entry("native", List.of(ACCEPTED, ACCEPTED, ACCEPTED, ACCEPTED)),
            Map.entry("nvidia-windows", List.of(ACCEPTED, ACCEPTED, ACCEPTED, ACCEPTED)),
            Map.entry("nvidia-linux", List.of(ACCEPTED, ACCEPTED, REFUSED, REFUSED)),
            Map.entry("nvidia-pascal", List.of(UNSUPPORTED, ACCEPTED, UNSUPPORTED, UNSUPPORTED)),
            Map.entry("nvidia-kepler", List.of(ACCEPTED, ACCEPTED, REFUSED, REFUSED)),
            Map.entry("amd-windows", List.of(ACCEPTED, ACCEPTED, UNLISTED, UNLISTED)),
            Map.entry("amd-integrated", List.of(ACCEPTED, ACCEPTED, UNLISTED, UNLISTED)),
            Map.entry("amdvlk", List.of(ACCEPTED, ACCEPTED, UNLISTED, UNLISTED)),
            Map.entry("radv", List.of(ACCEPTED, ACCEPTED, REFUSED, REFUSED)),
            Map.entry("steam-deck", List.of(ACCEPTED, ACCEPTED, REFUSED, REFUSED)),
            Map.entry("intel-windows", List.of(ACCEPTED, ACCEPTED, ACCEPTED, ACCEPTED)),
            Map.entry("anv", List.of(ACCEPTED, ACCEPTED, UNLISTED, UNLISTED)),
            Map.entry("nvk", List.of(UNLISTED, ACCEPTED, UNLISTED, UNLISTED)),
            Map.entry("moltenvk-discrete", List.of(ACCEPTED, ACCEPTED, ACCEPTED, UNLISTED)),
            Map.entry("moltenvk", List.of(ACCEPTED, ACCEPTED, ACCEPTED, UNLISTED)));

    @ParameterizedTest
    @MethodSource("dev.frontrow.simulator.DriverProfile#names")
    void everyWishAndFloorEndsWhereTheDriverAllows(String profile) {
        List<Outcome> answers = ANSWERS.get(profile);
        try (var engine = new AdoptingEngine(profile)) {
            for (Wish wish : Wish.ALL) {
                var expected = new ArrayList<Outcome>();
                for (QueuePriority level : wish.levels()) {
                    if (!expected.contains(ACCEPTED)) {
                        expected.add(answers.get(List.of(QueuePriority.values()).indexOf(level)));
                    }
                }
                engine.driver.clearHistory();

                List<QueueAttempt> attempts = attempts(engine, wish);

                assertThat(attempts)
                        .as("%s", wish)
                        .extracting(QueueAttempt::outcome)
                        .isEqualTo(expected);
                assertThat(engine.driver.deviceAttempts())
                        .as("what reached the driver for %s", wish)
                        .extracting(DeviceAttempt::level)
                        .isEqualTo(attempts.stream()
                                .filter(attempt -> attempt.outcome() == ACCEPTED || attempt.outcome() == REFUSED)
                                .map(attempt -> askedFor(attempt.level()))
                                .toList());
            }
        }
    }

    private static List<QueueAttempt> attempts(AdoptingEngine engine, Wish wish) {
        try {
            return engine.visit(engine.info(0), wish.settings(false))
                    .queuePriority()
                    .attempts();
        } catch (QueueRefusedException e) {
            return e.attempts();
        }
    }

    /** The MEDIUM attempt goes without the struct. */
    private static Optional<QueueLevel> askedFor(QueuePriority level) {
        return level == QueuePriority.MEDIUM ? Optional.empty() : Optional.of(QueueLevel.valueOf(level.name()));
    }

    @ParameterizedTest
    @CsvSource({
        "ext,1,HIGH,VK_EXT_global_priority,false",
        "ext-query,1,HIGH,VK_EXT_global_priority VK_EXT_global_priority_query,true",
        "khr,1,HIGH,VK_KHR_global_priority,true",
        "khr,4,HIGH,VK_KHR_global_priority,true",
        "core,4,HIGH,'',true",
        "core,3,MEDIUM,'',false",
        "none,4,MEDIUM,'',false"
    })
    void eachRouteEnablesWhatItNeeds(
            String route, int instanceMinor, QueuePriority accepted, String extensions, boolean query) {
        try (var engine =
                new AdoptingEngine(DriverProfile.parse("radv,denied=realtime,route=" + route), instanceMinor)) {
            PriorityDevice opened = engine.visit(engine.info(0), settings("queue.priority=realtime"));

            List<DeviceAttempt> calls = engine.driver.deviceAttempts();
            DeviceAttempt last = calls.get(calls.size() - 1);
            assertThat(opened.queuePriority().accepted()).isEqualTo(accepted);
            assertThat(last.level()).isEqualTo(askedFor(accepted));
            assertThat(String.join(
                            " ",
                            last.extensions().stream()
                                    .filter(name -> name.contains("global"))
                                    .toList()))
                    .isEqualTo(extensions);
            assertThat(last.features().contains("globalPriorityQuery")).isEqualTo(query);
        }
    }

    @Test
    void aRefusalFromTheFirstWaitStepsDownAndLeavesNoDevice() {
        try (var engine = new AdoptingEngine("radv,late-refusal=yes")) {
            QueuePriorityResult result = engine.visit(engine.info(0), settings("queue.priority=realtime"))
                    .queuePriority();

            assertThat(engine.driver.deviceAttempts())
                    .extracting(DeviceAttempt::result)
                    .containsExactly(VK_SUCCESS, VK_SUCCESS, VK_SUCCESS);
            assertThat(result.attempts())
                    .extracting(QueueAttempt::vkResult)
                    .containsExactly(VK_ERROR_NOT_PERMITTED, VK_ERROR_NOT_PERMITTED, VK_SUCCESS);
        }
    }

    @ParameterizedTest
    @CsvSource({"amdvlk,HIGH,may have lowered it", "amd-windows,MEDIUM,refused when asked"})
    void anUnlistedLevelIsTriedOnRequestWithTheQueryOff(String profile, QueuePriority accepted, String reason) {
        try (var engine = new AdoptingEngine(profile)) {
            QueuePriorityResult result = engine.visit(engine.info(0), settings("queue.try-unlisted=true"))
                    .queuePriority();

            assertThat(result.accepted()).isEqualTo(accepted);
            assertThat(result.attempts().get(0).reason()).contains(reason);
            assertThat(engine.driver.deviceAttempts().get(0).features()).doesNotContain("globalPriorityQuery");
        }
    }

    @ParameterizedTest
    @CsvSource({"radv,1", "nvidia-windows,0"})
    void onlyAFallbackLogsALine(String profile, int lines) {
        var logged = new ArrayList<String>();
        AdoptingEngine.LOG.setFilter(
                entry -> entry.getLevel().intValue() >= Level.INFO.intValue() && !logged.add(entry.getMessage()));
        try (var engine = new AdoptingEngine(profile)) {
            engine.visit(engine.info(0), settings("queue.priority=realtime"));
        } finally {
            AdoptingEngine.LOG.setFilter(null);
        }
        assertThat(logged)
                .hasSize(lines)
                .allSatisfy(line -> assertThat(line).hasLineCount(1).contains("accepted medium"));
    }

    @Test
    void hundredsOfExtensionsDoNotOverflowTheStack() {
        DriverProfile profile = DriverProfile.named("nvidia-windows");
        for (int i = 0; i < 400; i++) {
            profile = profile.withExtension("VK_TEST_filler_" + i, true);
        }
        try (var engine = new AdoptingEngine(profile, 3)) {
            assertThat(engine.visit(engine.info(0), settings()).queuePriority().accepted())
                    .isEqualTo(QueuePriority.HIGH);
        }
    }
}

package dev.frontrow.device;

import static dev.frontrow.device.QueueAttempt.Outcome.ACCEPTED;
import static dev.frontrow.device.QueueAttempt.Outcome.REFUSED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpuReportTest {
    private static GpuReport survey(String profile, String... sets) {
        try (var driver = Simulator.install(DriverProfile.parse(profile))) {
            GpuReport report = GpuReport.survey(AdoptingEngine.settings(sets)).get(0);
            assertThat(driver.violations()).isEmpty();
            assertThat(driver.liveObjects()).isEmpty();
            return report;
        }
    }

    @Test
    void itTellsListedLevelsFromAcceptedOnes() {
        GpuReport report = survey("radv,vram=2G,budget=1G");

        assertThat(report.listedLevels()).containsExactly(QueuePriority.values());
        assertThat(report.attempts())
                .extracting(QueueAttempt::outcome)
                .containsExactly(ACCEPTED, ACCEPTED, REFUSED, REFUSED);
        assertThat(report.extensions())
                .containsExactly("VK_EXT_memory_budget", "VK_EXT_memory_priority", "VK_KHR_global_priority");
        assertThat(report.heaps()).hasSize(3).startsWith(new GpuReport.Heap(true, 2L << 30, 1L << 30));
        assertThat(report.heaps()).allMatch(heap -> heap.budget() > 0 && heap.budget() <= heap.size());
        assertThat(report.problem()).isEmpty();
    }

    @Test
    void itFindsALevelThatIsGrantedWithoutBeingListed() {
        GpuReport report = survey("amdvlk");

        assertThat(report.listedLevels()).containsExactly(QueuePriority.LOW, QueuePriority.MEDIUM);
        assertThat(report.attempts())
                .extracting(QueueAttempt::outcome)
                .containsExactly(ACCEPTED, ACCEPTED, ACCEPTED, REFUSED);
    }

    @ParameterizedTest
    @CsvSource({
        "native,auto,SOFTWARE,PAGEABLE",
        "nvk,auto,DISCRETE,MANAGED",
        "moltenvk,auto,INTEGRATED,STATIC",
        "nvidia-windows,managed,DISCRETE,MANAGED"
    })
    void itNamesTheMemoryModeThatWouldBeUsed(String profile, String wish, GpuReport.Kind kind, MemoryMode mode) {
        GpuReport report = survey(profile, "memory.mode=" + wish);

        assertThat(report.kind()).isEqualTo(kind);
        assertThat(report.memoryMode()).isEqualTo(mode);
    }

    @ParameterizedTest
    @CsvSource({"api=1.0,needs Vulkan 1.1", "exhausted=medium,VK_ERROR_INITIALIZATION_FAILED"})
    void aGpuThatCannotBeOpenedIsStillReported(String fault, String problem) {
        GpuReport report = survey("radv," + fault);

        assertThat(report.problem()).contains(problem);
        assertThat(report.attempts()).isEmpty();
    }
}

package dev.frontrow.render.present;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_FIFO_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_MAILBOX_KHR;

import com.sun.management.ThreadMXBean;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class PresentWaitTest {
    private static void run(String profile, int presentMode, BiConsumer<Simulator, HeadlessWindow> test) {
        try (var driver = Simulator.install(DriverProfile.parse(profile))) {
            try (var window = new HeadlessWindow(presentMode)) {
                test.accept(driver, window);
            }
            assertThat(driver.violations()).isEmpty();
            assertThat(driver.liveObjects()).isEmpty();
        }
    }

    @Test
    void afterTheWaitOnePresentIsQueuedAlsoOnANewSwapchainOrSurface() {
        run("native,present-wait=yes", VK_PRESENT_MODE_FIFO_KHR, (driver, window) -> {
            for (int side : new int[] {32, 16, 16}) {
                assertThat(window.frames(5, side)).isGreaterThanOrEqualTo(4);
                assertThat(driver.queuedPresents()).isEqualTo(2);

                window.swapchain.awaitPresent();

                assertThat(driver.queuedPresents()).isOne();
                if (side == 16) {
                    driver.loseSurface();
                }
            }
        });
    }

    @Test
    void aHiddenWindowCostsOneTimeoutForEachFrameAndTheGameGoesOn() {
        run("native,present-wait=yes", VK_PRESENT_MODE_FIFO_KHR, (driver, window) -> {
            window.frames(4);
            long waitsBefore = driver.counts().presentWaits();
            driver.setWindowHidden(true);

            assertThat(window.frames(4)).isEqualTo(4);
            window.swapchain.awaitPresent();
            window.swapchain.awaitPresent();

            assertThat(driver.counts().presentWaits() - waitsBefore).isEqualTo(5);
            assertThat(driver.counts().swapchains()).isOne();
        });
    }

    @Test
    void aModeWithNoQueueIsNotHeldToTheDisplay() {
        run("native,present-wait=yes", VK_PRESENT_MODE_MAILBOX_KHR, (driver, window) -> {
            assertThat(window.frames(4)).isEqualTo(4);
            assertThat(driver.counts().presentWaits()).isZero();
        });
    }

    @Test
    void aGameThatNeverWaitsSendsNoPresentIds() {
        run("native,present-wait=yes", VK_PRESENT_MODE_FIFO_KHR, (driver, window) -> {
            assertThat(window.frame(32)).isTrue();
            assertThat(driver.queuedPresents()).isZero();
        });
    }

    @Test
    void withOnlyOneOfTheExtensionsNeitherIsUsed() {
        run("native,present-wait=yes,hide=VK_KHR_present_id", VK_PRESENT_MODE_FIFO_KHR, (driver, window) -> {
            assertThat(window.frames(4)).isEqualTo(4);
            assertThat(driver.deviceAttempts().get(0).extensions()).doesNotContain("VK_KHR_present_wait");
        });
    }

    /** Without the simulator, whose calls back into Java allocate. */
    @Test
    void waitingPacingAndPresentingAllocateNothing() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytesByLap = new long[5];
        try (var window = new HeadlessWindow(VK_PRESENT_MODE_FIFO_KHR)) {
            for (int lap = 0; lap < bytesByLap.length; lap++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                window.frames(5);
                bytesByLap[lap] = threads.getCurrentThreadAllocatedBytes() - before;
            }
        }
        // The JVM itself allocates a little when it compiles a method, so one clean lap is the proof.
        assertThat(Arrays.stream(bytesByLap).min())
                .as(Arrays.toString(bytesByLap))
                .hasValue(0);
    }
}

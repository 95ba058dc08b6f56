package dev.frontrow.samples.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.DeviceLostException;
import dev.frontrow.render.PresentMode;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.Allocation;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import dev.frontrow.window.Window;
import java.util.Map;
import org.joml.Vector3f;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A real window, on the tests' own X server. */
class WindowTest {
    final Simulator driver = Simulator.install(DriverProfile.named("native"));
    final Camera camera = new Camera();
    Window window;
    VulkanRenderer renderer;

    @BeforeEach
    void open() {
        window = new Window("test", 96, 64);
        Settings settings = Settings.builder().isolated().validation(true).build();
        renderer = VulkanRenderer.builder()
                .settings(settings)
                .surface(window::createSurface)
                .build();
        renderer.setEnvironment(Environment.DAYLIGHT.withBackground(new Vector3f(1, 0, 0)));
    }

    @AfterEach
    void close() {
        try (driver) {
            renderer.close();
            window.close();
        }
        assertThat(renderer.validationErrors()).isZero();
        assertThat(driver.violations()).isEmpty();
        assertThat(driver.liveObjects()).isEmpty();
    }

    private void frames(int count, boolean tellRenderer) {
        for (int i = 0; i < count; i++) {
            assertThat(window.poll()).isTrue();
            if (tellRenderer) {
                renderer.resize(window.width(), window.height());
            }
            renderer.render(camera);
        }
    }

    private void resize(int width, int height, boolean tellRenderer) {
        window.setSize(width, height);
        for (int tries = 0; tries < 500 && (tries == 0 || renderer.screenshot().width() != width); tries++) {
            frames(1, tellRenderer);
        }
        assertThat(renderer.screenshot()).extracting("width", "height").containsExactly(width, height);
    }

    @Test
    void thePictureHasTheWindowsSizeAndItsColoursInOrder() {
        frames(3, false);

        assertThat(renderer.screenshot()).extracting("width", "height").containsExactly(96, 64);
        assertThat(renderer.screenshot().rgb(5, 5)).isEqualTo(0xFF0000);
    }

    @Test
    void aResizeIsFollowedEvenIfTheGameDoesNotPassItOn() {
        frames(2, false);

        resize(120, 50, false);
    }

    @Test
    void resizingAndMinimisingAgainAndAgainGrowNothing() {
        resize(100, 100, true);
        frames(5, true);
        Map<String, Integer> objects = driver.liveObjects();
        long bytes = driver.allocations().stream().mapToLong(Allocation::size).sum();

        for (int i = 0; i < 30; i++) {
            resize(40 + i, 99 - i, true);
            renderer.resize(0, 0);
            frames(2, false);
        }
        resize(100, 100, true);
        frames(5, true);

        assertThat(driver.liveObjects()).isEqualTo(objects);
        assertThat(driver.allocations().stream().mapToLong(Allocation::size).sum())
                .isEqualTo(bytes);
    }

    @ParameterizedTest
    @EnumSource
    void aPresentModeIsGrantedOrFallsBackAndSteadyFramesNeverIdle(PresentMode mode) {
        frames(1, true);
        renderer.setPresentMode(mode);
        frames(2, true);
        long waits = driver.counts().idleWaits();

        frames(6, true);

        assertThat(renderer.presentMode().orElseThrow()).isIn(mode, PresentMode.FIFO);
        assertThat(driver.counts().idleWaits()).isEqualTo(waits);
    }

    @Test
    void afterALostDeviceTheSameWindowTakesANewRenderer() {
        frames(2, true);
        driver.loseDevice();
        assertThatThrownBy(() -> frames(2, true)).isInstanceOf(DeviceLostException.class);
        renderer.close();

        renderer = VulkanRenderer.builder()
                .settings(Settings.builder().isolated().validation(true).build())
                .surface(window::createSurface)
                .build();
        frames(2, true);

        assertThat(renderer.screenshot().width()).isEqualTo(96);
    }
}

package dev.frontrow.samples.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_WAYLAND;
import static org.lwjgl.glfw.GLFW.glfwGetPlatform;

import dev.frontrow.render.PresentMode;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.settings.Settings;
import dev.frontrow.window.Window;
import java.time.Duration;
import org.joml.Vector3f;

/** The game that {@link WaylandTest} runs. It needs a JVM of its own, because the environment names the compositor. */
public final class WaylandGame {
    private WaylandGame() {}

    public static void main(String[] args) {
        try (var window = new Window("test", 96, 64)) {
            assertThat(glfwGetPlatform()).isEqualTo(GLFW_PLATFORM_WAYLAND);
            VulkanRenderer renderer = VulkanRenderer.builder()
                    .settings(Settings.builder().isolated().validation(true).build())
                    .samples(1)
                    .surface(window::createSurface)
                    .build();
            try (renderer) {
                play(window, renderer);
            }
            assertThat(renderer.validationErrors()).isZero();
        }
    }

    private static void play(Window window, VulkanRenderer renderer) {
        renderer.setEnvironment(Environment.DAYLIGHT.withBackground(new Vector3f(1, 0, 0)));
        frames(window, renderer, 5);
        VirtualDisplay.await("the display's scale", () -> {
            frames(window, renderer, 1);
            return window.scale() == 2;
        });
        window.setSize(120, 50);
        frames(window, renderer, 5);
        assertThat(renderer.screenshot()).extracting("width", "height").containsExactly(240, 100);

        window.minimize();
        long start = System.nanoTime();
        frames(window, renderer, 32);

        assertThat(Duration.ofNanos(System.nanoTime() - start))
                .as("FIFO still holds frames to Weston's 60 Hz")
                .isGreaterThan(Duration.ofMillis(30 * 16));
        assertThat(renderer.presentMode()).contains(PresentMode.FIFO);
        assertThat(renderer.screenshot().rgb(5, 5)).isEqualTo(0xFF0000);
    }

    private static void frames(Window window, VulkanRenderer renderer, int count) {
        var camera = new Camera();
        for (int i = 0; i < count; i++) {
            assertThat(window.poll()).isTrue();
            renderer.resize(window.width(), window.height());
            renderer.render(camera);
        }
    }
}

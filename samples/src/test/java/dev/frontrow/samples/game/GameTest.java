package dev.frontrow.samples.game;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.window.VirtualDisplay;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import dev.frontrow.window.Window;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Plays the sample with real key and mouse events, on a driver that refuses a high priority. */
class GameTest {
    @AutoClose
    final VirtualDisplay player = new VirtualDisplay();

    final Simulator driver = Simulator.install(DriverProfile.parse("radv"));
    final Window window = new Window("test", 320, 180);
    final VulkanRenderer renderer = VulkanRenderer.builder()
            .settings(Settings.builder()
                    .isolated()
                    .validation(true)
                    .msaa(1)
                    .shadows(12)
                    .build())
            .surface(window::createSurface)
            .build();
    final Game game = new Game(window, renderer);

    @AfterEach
    void close() {
        try (driver;
                window) {
            renderer.close();
        }
        assertThat(renderer.validationErrors()).isZero();
        assertThat(driver.liveObjects()).isEmpty();
    }

    @Test
    void aPlayerOpensTheDoorWadesIntoTheRiverAndUsesTheMenu() {
        playUntil("the river on the minimap", () -> isBlue(renderer.screenshot().rgb(292, 14)));
        assertThat(renderer.screenshot().rgb(62, 7)).as("a full health bar").isEqualTo(0xE03020);

        hold("d", () -> game.place.x >= 3);
        player.press("w");
        play(8);
        assertThat(game.hero.animator().clip().name()).isEqualTo("Walk");
        assertThat(game.place.z).as("before the closed door").isBetween(-4f, -2f);
        player.click(168, 62);
        hold("w", () -> game.place.z < -5);

        game.place.set(-5, 0, -7);
        hold("w", () -> game.health < 0.8f);
        assertThat(renderer.screenshot().rgb(62, 7)).isNotEqualTo(0xE03020);

        player.tap("Escape");
        play(2);
        float health = game.health;
        player.tap("3");
        playUntil("no shadows", () -> renderer.settings().shadows().orElseThrow() == 0);
        assertThat(game.health).as("while paused").isEqualTo(health);
        assertThat(new Menu(window, renderer).text()).contains("Shadows: off", "MEDIUM, since the driver refused HIGH");
        player.tap("q");
        VirtualDisplay.await("the end", () -> !play(1));
    }

    private void hold(String key, BooleanSupplier done) {
        player.press(key);
        playUntil("the end of holding " + key, done);
        player.release(key);
        play(1);
    }

    private void playUntil(String what, BooleanSupplier done) {
        VirtualDisplay.await(what, () -> {
            play(1);
            return done.getAsBoolean();
        });
    }

    /** Returns whether the window is still open. */
    private boolean play(int frames) {
        int played = 0;
        for (; played < frames && window.poll(); played++) {
            game.frame(0.25f);
        }
        return played == frames;
    }

    private static boolean isBlue(int rgb) {
        return (rgb & 0xFF) > (rgb >> 16) + 60;
    }
}

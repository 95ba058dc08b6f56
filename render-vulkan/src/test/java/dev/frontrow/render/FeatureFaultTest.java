package dev.frontrow.render;

import static dev.frontrow.render.Props.assertSamePicture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;

import dev.frontrow.DeviceException;
import dev.frontrow.DeviceLostException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.simulator.Simulator;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Fails what {@link EveryFeature} asks of the driver. One renderer serves a whole sweep, since its pipelines are slow to
 * compile. Afterwards it must draw what a renderer that met no fault draws, and then it loses its device.
 */
class FeatureFaultTest {
    private static final String PROFILE = "radv,vram=3M,transfer-family=yes";
    private static final int MOST_TRIES = 300;

    private static Picture expected;
    private static Set<Class<?>> idlePasses;

    @BeforeAll
    static void playWithoutFaults() {
        var census = new PassCensus();
        assertThat(census.idle()).hasSizeGreaterThan(10);
        try (var stage = EveryFeature.stage(PROFILE, census::watch)) {
            var game = new EveryFeature(stage.renderer).restart();
            // No frame waits for the pipeline of the occlusion tests.
            for (int tries = 0; tries < MOST_TRIES && !census.idle().isEmpty(); tries++) {
                game.frames(1);
            }
            idlePasses = census.idle();
            expected = game.portrait();
        }
    }

    /** @param fatalSubmit which submit of a last game loses the device: its uploads come first, and then its frames */
    private static void sweep(Consumer<Simulator> taps, int fatalSubmit, BiConsumer<Stage, EveryFeature> faults) {
        long before = NativeMemory.bytes();
        try (var stage = EveryFeature.stage(PROFILE, taps)) {
            var game = new EveryFeature(stage.renderer);
            faults.accept(stage, game);
            // The overlay leaves out a texture that it could not load for this long. Minimised frames are the cheapest.
            stage.renderer.resize(0, 0);
            stage.frames(600);
            stage.renderer.resize(Stage.SIDE, Stage.SIDE);
            assertSamePicture(game.portrait(), expected);

            game.restart();
            stage.driver.failSubmit(fatalSubmit, VK_ERROR_DEVICE_LOST);
            assertThatThrownBy(() -> game.frames(fatalSubmit)).isInstanceOf(DeviceLostException.class);
        }
        assertThat(NativeMemory.bytes()).isEqualTo(before);
    }

    private static Throwable play(EveryFeature game) {
        return catchThrowable(() -> game.restart().frames(3));
    }

    @Test
    void everyPassHasWorkInThisGame() {
        assertThat(idlePasses)
                .as("passes that EveryFeature lacks an option for")
                .isEmpty();
    }

    /** The passes keep what they are granted, so each try gets further. New assets need blocks too, so the grant grows. */
    @Test
    void aShortageAtAnyStepOfAnyPassCostsOnlyThatFrame() {
        sweep(driver -> {}, 1, (stage, game) -> {
            int thrown = 0;
            for (; thrown < MOST_TRIES; thrown++) {
                stage.driver.failAllocations(1L + (thrown + 15) / 16, Long.MAX_VALUE);
                Throwable problem = play(game);
                if (problem == null) {
                    break;
                }
                assertThat(problem).isInstanceOf(OutOfGpuMemoryException.class);
            }
            stage.driver.failAllocations(1, 0);
            assertThat(thrown).isBetween(9, MOST_TRIES - 1);
        });
    }

    @Test
    void anyObjectThatCannotBeCreatedCostsOnlyThatFrame() {
        var faults = new CreationFaults();
        sweep(faults::watch, 3, (stage, game) -> {
            faults.setArmed(true);
            for (int refused = -1; refused < faults.refusals(); ) {
                refused = faults.refusals();
                assertThat(refused).isLessThan(2 * MOST_TRIES);
                Throwable problem = play(game);
                if (problem != null) {
                    assertThat(problem).isInstanceOf(OutOfGpuMemoryException.class);
                    assertThat(faults.refusals()).as("%s", problem).isGreaterThan(refused);
                }
            }
            faults.setArmed(false);
            assertThat(faults.refusedClasses())
                    .contains("BackgroundCopyPass", "BloomPass", "EnvironmentPass", "LightingUniforms", "MeteringPass")
                    .contains("OcclusionQueries", "OverlayPass", "ShadowPass", "TextureViewPass", "ToneMapPass")
                    .contains(
                            "DynamicTextures", "GpuMesh", "GpuTable", "PoseBuffer", "TextureStreamer", "UpdateCopies");
        });
    }

    /** Each round refuses all that are still missing, and then grants one. */
    @Test
    void anyPipelineThatCannotBeCompiledCostsOnlyThatFrame() {
        sweep(driver -> {}, 8, (stage, game) -> {
            int thrown = 0;
            for (; thrown < MOST_TRIES; thrown++) {
                stage.driver.failPipelines(1, Long.MAX_VALUE);
                Throwable problem = play(game);
                if (problem == null) {
                    break;
                }
                assertThat(problem).isInstanceOf(DeviceException.class).hasMessageContaining("compile");
                assertThat(problem).isNotInstanceOf(DeviceLostException.class);
                stage.driver.failPipelines(2, Long.MAX_VALUE);
                assertThat(play(game) instanceof DeviceLostException).isFalse();
            }
            stage.driver.failPipelines(1, 0);
            assertThat(thrown).isBetween(12, MOST_TRIES - 1);
        });
    }
}

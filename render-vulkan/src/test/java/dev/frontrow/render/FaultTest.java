package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;

import dev.frontrow.DeviceException;
import dev.frontrow.DeviceLostException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.scene.Model;
import dev.frontrow.simulator.Counts;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails each allocation and each submit of one short game in turn. Building a renderer makes neither. */
class FaultTest {
    private static final String PROFILE = "radv,vram=3M,transfer-family=yes";
    private static final Model NEAR = poster(plain("near", 512, RED));
    private static final Model FAR = poster(plain("far", 512, GREEN));
    private static final Model LATE = poster(plain("late", 16, BLUE));

    /** Loads, moves a texture between heaps, resizes, streams and reads back. */
    private static void play(Stage stage) {
        stage.scene.add(NEAR);
        stage.scene.add(FAR, at(500, 0, 0));
        assertThat(stage.middle()).isEqualTo(RED);
        stage.camera.lookAt(new Vector3f(500, 0, 1), new Vector3f(500, 0, 0));
        stage.renderer.resize(24, 24);
        stage.frames(5);
        assertThat(stage.middle()).isEqualTo(GREEN);
        var late = stage.scene.stream(LATE, at(500, 0, 0.5f));
        stage.framesUntil(late::isDone);
        try {
            late.join();
        } catch (CompletionException e) {
            throw (DeviceException) e.getCause();
        }
        assertThat(stage.middle()).isEqualTo(BLUE);
    }

    private static Counts withoutFaults() {
        try (var stage = Stage.with(PROFILE, "textures.streaming=off")) {
            assertThat(stage.driver.counts())
                    .extracting(Counts::allocations, Counts::submits)
                    .containsExactly(0L, 0L);
            play(stage);
            assertThat(stage.renderer.allocator().statistics().movedBytes()).isPositive();
            return stage.driver.counts();
        }
    }

    private static void with(Consumer<Stage> fault) {
        long before = NativeMemory.bytes();
        try (var stage = Stage.with(PROFILE, "textures.streaming=off")) {
            fault.accept(stage);
        }
        assertThat(NativeMemory.bytes()).isEqualTo(before);
    }

    @Test
    void anyOneFailedAllocationGoesUnnoticed() {
        for (long nth = withoutFaults().allocations(); nth > 0; nth--) {
            long first = nth;
            with(stage -> {
                stage.driver.failAllocations(first, 1);
                play(stage);
            });
        }
    }

    @Test
    void aLastingShortageIsATypedExceptionAndTheRendererOutlivesIt() {
        int thrown = 0;
        for (long nth = withoutFaults().allocations(); nth > 0; nth--) {
            try (var stage = Stage.with(PROFILE, "textures.streaming=off")) {
                stage.driver.failAllocations(nth, Long.MAX_VALUE);
                Throwable problem = catchThrowable(() -> play(stage));
                if (problem != null) {
                    assertThat(problem)
                            .isInstanceOf(OutOfGpuMemoryException.class)
                            .hasMessageContaining("memory");
                    thrown++;
                }

                stage.driver.failAllocations(1, 0);
                stage.scene.add(
                        poster(plain("after", 4, WHITE)), at(stage.camera.eye().x(), 0, 0.8f));
                assertThat(stage.middle()).isEqualTo(WHITE);
            }
        }
        assertThat(thrown).isGreaterThan(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {VK_ERROR_DEVICE_LOST, VK_ERROR_OUT_OF_DEVICE_MEMORY})
    void anyFailedSubmitIsATypedException(int result) {
        withoutFaults();
        // How many frames the stream takes varies, so this goes on until a game ends before the failure comes.
        var reached = new AtomicInteger();
        for (int nth = 1; nth == reached.get() + 1; nth++) {
            int failing = nth;
            with(stage -> {
                stage.driver.failSubmit(failing, result);
                Throwable problem = catchThrowable(() -> play(stage));
                if (stage.driver.counts().submits() >= failing) {
                    assertThat(problem)
                            .isInstanceOf(
                                    result == VK_ERROR_DEVICE_LOST ? DeviceLostException.class : DeviceException.class);
                    reached.set(failing);
                } else {
                    assertThat(problem).isNull();
                }
            });
        }
        assertThat(reached).hasValueGreaterThanOrEqualTo(14);
    }

    @Test
    void afterALossTheSameExceptionComesUntilANewRendererIsBuilt() {
        try (var stage = Stage.with(PROFILE, "textures.streaming=off")) {
            stage.scene.add(NEAR);
            stage.frames(2);
            stage.driver.loseDevice();

            Throwable loss = catchThrowable(() -> stage.frames(1));
            assertThat(loss).isInstanceOf(DeviceLostException.class).hasMessageContaining("lost");
            assertThatThrownBy(() -> stage.frames(1)).isSameAs(loss);
            stage.renderer.close();

            try (var again = Stage.builder().build()) {
                again.scene().add(NEAR);
                again.render(stage.camera);
                assertThat(again.screenshot().rgb(16, 16)).isEqualTo(RED);
            }
        }
    }
}

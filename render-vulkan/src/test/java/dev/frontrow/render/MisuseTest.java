package dev.frontrow.render;

import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.supplied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.View;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MisuseTest {
    @AutoClose
    final Stage stage = new Stage();

    final VulkanRenderer renderer = stage.renderer;
    final Texture red = plain("red", 1, RED);
    final Instance poster = stage.scene.add(poster(red));

    private List<Runnable> callsForTheOwningThread() {
        return List.of(
                () -> renderer.render(stage.camera),
                () -> renderer.render(List.of()),
                () -> renderer.resize(1, 1),
                renderer::screenshot,
                renderer::finish,
                renderer::awaitSharp,
                renderer::awaitFrameSlot,
                renderer::streamingStatistics,
                () -> renderer.setWhole(red, true),
                () -> renderer.residentLevel(red),
                renderer::statistics,
                renderer::presentMode,
                () -> renderer.setPresentMode(PresentMode.MAILBOX),
                () -> renderer.setEnvironment(Environment.DAYLIGHT),
                () -> renderer.setPinned(red, true),
                () -> renderer.setBias(red, 0),
                () -> renderer.whereabouts(red),
                () -> renderer.setTint(null),
                () -> renderer.addRecorder(new FrameRecorder() {}),
                () -> stage.scene.add(poster(red)),
                () -> poster.setVisible(false));
    }

    @Test
    void afterCloseEverythingThrowsAndASecondCloseIsHarmless() {
        stage.frames(1);
        renderer.close();
        renderer.close();

        callsForTheOwningThread()
                .forEach(call ->
                        assertThatIllegalStateException().isThrownBy(call::run).withMessageContaining("closed"));
        assertThatIllegalStateException().isThrownBy(renderer::device);
        assertThatIllegalStateException().isThrownBy(() -> stage.scene.stream(poster(red), at(0, 0, 0)));
        assertThatIllegalStateException().isThrownBy(renderer.allocator()::statistics);
    }

    @Test
    void anotherThreadIsRefusedByName() {
        callsForTheOwningThread()
                .forEach(call -> assertThatThrownBy(CompletableFuture.runAsync(call)::join)
                        .hasMessageContaining("belongs to thread 'main'"));
        assertThatThrownBy(CompletableFuture.runAsync(renderer::close)::join)
                .hasCauseInstanceOf(IllegalStateException.class);

        assertThat(stage.middle()).isEqualTo(RED);
    }

    @Test
    void nonsenseIsRefusedAtOnceAndChangesNothing() {
        List<Runnable> nonsense = List.of(
                () -> poster.setTransform(at(Float.NaN, 0, 0)),
                () -> stage.camera.lookAt(new Vector3f(Float.NaN), new Vector3f()),
                () -> renderer.setBias(red, Float.NaN),
                () -> renderer.resize(-1, 8),
                () -> new View(stage.camera, 0.5f, 0, 0.5f, 1),
                () -> Environment.DAYLIGHT.withSun(new Vector3f(1), new Vector3f()),
                () -> Environment.DAYLIGHT.withBackground(new Vector3f(0, -1, 0)),
                () -> Environment.DAYLIGHT.withHaze(0),
                () -> Stage.builder().samples(3),
                () -> Stage.builder().anisotropy(0),
                () -> Stage.builder().uploadLimit(1000));

        nonsense.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
        assertThatNullPointerException().isThrownBy(() -> renderer.render((Camera) null));

        assertThat(stage.middle()).isEqualTo(RED);
    }

    @Test
    void aSizeOfZeroDrawsNothingAndOneTooLargeCanBeTakenBack() {
        renderer.resize(0, 8);
        stage.frames(3);
        assertThatIllegalStateException().isThrownBy(renderer::screenshot).withMessageContaining("no picture");

        renderer.resize(100_000, 8);
        assertThatThrownBy(() -> stage.frames(1))
                .isExactlyInstanceOf(DeviceException.class)
                .hasMessageContaining("100000x8");

        renderer.resize(1, 1);
        assertThat(stage.middle()).isEqualTo(RED);
        assertThat(renderer.statistics().frames()).isEqualTo(5);
    }

    @Test
    void aTintMayNotRemoveWhatIsBeingDrawn() {
        renderer.setTint(asset -> {
            poster.remove();
            return 0;
        });
        assertThatIllegalStateException().isThrownBy(() -> stage.frames(1)).withMessageContaining("tint");

        renderer.setTint(null);
        assertThat(stage.middle()).isEqualTo(RED);
    }

    @Test
    void aFormatThatTheGpuLacksIsRefusedByName() {
        stage.scene.add(
                poster(supplied("for phones", new TextureLayout(TextureFormat.ASTC_4X4, 4, 4, 1), blocks -> {})));

        assertThatThrownBy(() -> stage.frames(1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("for phones", "ASTC_4X4");
    }

    @Test
    void takingOverTheAllocatorsFramesStopsTheRendererInsteadOfTheProcess() {
        stage.frames(1);
        renderer.allocator().endFrame(-1);

        assertThatIllegalStateException().isThrownBy(() -> stage.frames(1)).withMessageContaining("called endFrame");
    }

    @Test
    void closingTheAllocatorStopsTheRendererInsteadOfTheProcess() {
        stage.frames(1);
        renderer.allocator().close();

        assertThatIllegalStateException().isThrownBy(() -> stage.frames(1));
    }
}

package dev.frontrow.samples.tutorial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.render.Frame;
import dev.frontrow.render.FrameRecorder;
import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.window.VirtualDisplay;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Ray;
import dev.frontrow.settings.Settings;
import dev.frontrow.window.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Plays the tutorial's finished program with real key events. */
class WalkTest {
    @AutoClose
    final VirtualDisplay player = new VirtualDisplay();

    final Window window = new Window("test", 160, 90);
    final VulkanRenderer renderer = VulkanRenderer.builder()
            .settings(Settings.builder().isolated().validation(true).msaa(1).build())
            .surface(window::createSurface)
            .build();

    @Test
    @Timeout(60)
    void theCharacterIdlesWalksRightAndIdlesAgainWhileTheCameraFollows(@TempDir Path folder) throws IOException {
        var script = new WalkRight();
        try (window;
                renderer) {
            renderer.addRecorder(script);

            Walk.play(window, renderer, new String[] {BoxFigure.write(folder).toString(), "Idle", "Walk"});

            assertThat(script.clips).containsExactly("Idle", "Walk", "Idle");
            assertThat(script.widestStride).isGreaterThan(0.1f);
            Vector3f forward = script.hero.transform(new Matrix4f()).transformDirection(new Vector3f(0, 0, 1));
            assertThat(forward.normalize().x).isGreaterThan(0.9f);
            Picture picture = renderer.screenshot();
            int middle = picture.rgb(picture.width() / 2, picture.height() / 2);
            assertThat(middle >> 16).as("red in the middle").isGreaterThan(2 * (middle >> 8 & 0xFF));
        }
        assertThat(renderer.validationErrors()).isZero();
    }

    /** Runs in each frame of the program's own loop. It holds D for a metre, and then closes the window. */
    private final class WalkRight implements FrameRecorder {
        final List<String> clips = new ArrayList<>();
        Instance hero;
        float widestStride;

        @Override
        public void afterScene(Frame frame) {
            if (hero == null) {
                var down = new Ray(new Vector3f(0, 5, 0), new Vector3f(0, -1, 0), 5);
                hero = renderer.scene().pick(down).orElseThrow().instance();
                player.press("d");
            }
            String clip = hero.animator().clip().name();
            if (clips.isEmpty() || !clips.get(clips.size() - 1).equals(clip)) {
                clips.add(clip);
            }
            widestStride = Math.max(widestStride, Math.abs(hero.node("Left").rotation(new Quaternionf()).x));
            if (hero.bounds().center().x() > 1) {
                player.release("d");
                window.setCloseRequested(clip.equals("Idle"));
            }
        }
    }
}

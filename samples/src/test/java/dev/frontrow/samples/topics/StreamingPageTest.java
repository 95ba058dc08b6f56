package dev.frontrow.samples.topics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import org.junit.jupiter.api.Test;

/** The code in docs/streaming.md. */
class StreamingPageTest {
    @Test
    void aScreenshotIsSharpAndATextureCanBeKeptWhole() {
        Texture worldMap = Texture.ofPixels("map", ColorSpace.SRGB, 512, 512, new byte[512 * 512 * 4]);
        Model level = Model.of(
                Mesh.box("table", 1, 1, 1),
                Material.builder("map").map(Material.Slot.BASE_COLOR, worldMap).build());
        Camera camera = Camera.framing(level.bounds(), 1);
        Settings settings = Settings.builder()
                .isolated()
                .validation(true)
                .textureStreaming(TextureStreaming.ON)
                .build();
        VulkanRenderer renderer =
                VulkanRenderer.builder().settings(settings).size(32, 32).build();
        try (renderer) {
            renderer.scene().add(level);
            renderer.render(camera);
            boolean sharp = renderer.awaitSharp();
            Picture picture = renderer.screenshot();

            assertThat(sharp).isTrue();
            assertThat(picture.width()).isEqualTo(32);
            assertThat(renderer.residentLevel(worldMap).orElseThrow()).isPositive();

            renderer.setWhole(worldMap, true);
            do {
                renderer.render(camera);
            } while (renderer.streamingStatistics().pendingRequests() > 0);

            assertThat(renderer.residentLevel(worldMap)).hasValue(0);
        }
        assertThat(renderer.validationErrors()).isZero();
    }
}

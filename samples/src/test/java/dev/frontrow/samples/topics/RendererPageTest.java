package dev.frontrow.samples.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdClearAttachments;

import dev.frontrow.DeviceLostException;
import dev.frontrow.memory.Pressure;
import dev.frontrow.render.Frame;
import dev.frontrow.render.FrameRecorder;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.View;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkClearAttachment;
import org.lwjgl.vulkan.VkClearRect;

/** What docs/renderer.md, lighting.md and memory.md show and say of the renderer. */
class RendererPageTest {
    final Simulator driver = Simulator.install(DriverProfile.named("native"));
    final RendererBuilder builder = VulkanRenderer.builder()
            .settings(Settings.builder().isolated().validation(true).build())
            .size(64, 64);
    final Texture planks = Texture.ofPixels("planks", ColorSpace.SRGB, 1, 1, new byte[] {-1, 0, 0, -1});
    final Model level =
            Model.of(Mesh.box("level", 1, 1, 1), Material.builder("plain").build());
    final Camera camera = new Camera();
    VulkanRenderer renderer = builder.build();
    boolean lowDetail;

    @AfterEach
    void close() {
        try (driver) {
            renderer.close();
        }
        assertThat(renderer.validationErrors()).isZero();
        assertThat(driver.liveObjects()).isEmpty();
    }

    @Test
    void aSceneIsMadeInCodeAndLit() {
        Scene scene = renderer.scene();

        Material wood = Material.builder("wood")
                .map(Material.Slot.BASE_COLOR, planks)
                .roughness(0.7f)
                .build();
        Instance crate = scene.add(Model.of(Mesh.box("crate", 1, 1, 1), wood));
        crate.setTransform(new Matrix4f().translation(0, 0, -3));

        scene.add(Model.of(Light.point(new Vector3f(1, 0.8f, 0.6f), 20, new Vector3f(0, 2, -1))));
        renderer.setEnvironment(Environment.DAYLIGHT.withHaze(800).withExposure(0.8f));

        renderer.render(camera);
        assertThat(renderer.screenshot().rgb(32, 32) >> 16).isGreaterThan(150);
    }

    @Test
    void twoCamerasShareThePicture() {
        Camera one = camera;
        Camera two = camera.copy();
        renderer.scene().add(level, new Matrix4f().translation(0, 0, -3));

        List<View> splitScreen = List.of(new View(one, 0, 0, 0.5f, 1), new View(two, 0.5f, 0, 1, 1));
        renderer.render(splitScreen);

        assertThat(renderer.statistics().parts()).isEqualTo(2);
    }

    @Test
    void aMinimapHasItsOwnCameraAndEnvironment() {
        Camera overhead = new Camera(new Lens.Orthographic(1, 0, 100)).lookAt(new Vector3f(0, 50, 0), new Vector3f());
        renderer.scene().add(level);

        Texture minimap = Texture.blank("minimap", 256, 256);
        renderer.renderToTexture(minimap, overhead);
        renderer.setEnvironment(overhead, Environment.DAYLIGHT);

        Material screen = Material.builder("screen")
                .unlit(true)
                .map(Material.Slot.BASE_COLOR, minimap)
                .build();
        renderer.scene().add(Model.of(Mesh.box("screen", 1, 1, 1), screen), new Matrix4f().translation(0, 0, -3));
        renderer.setEnvironment(Environment.DAYLIGHT.withHaze(1).withExposure(0));
        renderer.render(camera);
        assertThat(renderer.screenshot().rgb(32, 32) >> 16).isGreaterThan(150);
    }

    @Test
    void aMenuChangesSettings() {
        renderer.apply(renderer.settings().toBuilder().msaa(2).shadows(80).build());

        assertThat(renderer.settings().msaa()).hasValue(2);
    }

    @Test
    void aGameSteersMemory() {
        var portalExit = new Vector3f(500, 0, 0);
        renderer.scene().add(level);

        renderer.setPinned(planks, true);
        renderer.scene().announce(portalExit);
        renderer.allocator().onPressure(event -> lowDetail = event.pressure() == Pressure.CRITICAL);

        renderer.allocator().setBudget(MemoryBudget.ofBytes(1 << 20));
        renderer.render(camera);
        assertThat(lowDetail).isTrue();
    }

    @Test
    void aRecorderDrawsABlackBarAcrossTheTop() {
        renderer.addRecorder(new FrameRecorder() {
            @Override
            public void inScene(Frame frame) {
                try (MemoryStack stack = MemoryStack.stackPush()) {
                    var black = VkClearAttachment.calloc(1, stack).aspectMask(VK_IMAGE_ASPECT_COLOR_BIT);
                    var bar = VkClearRect.calloc(1, stack).layerCount(1);
                    bar.rect().extent().set(frame.width(), frame.height() / 8);
                    vkCmdClearAttachments(frame.commands(), black, bar);
                }
            }
        });

        renderer.render(camera);
        assertThat(renderer.screenshot().rgb(32, 4)).isZero();
        assertThat(renderer.screenshot().rgb(32, 12)).isNotZero();
    }

    @Test
    void aLostDeviceIsReplaced() {
        driver.loseDevice();

        try {
            renderer.render(camera);
        } catch (DeviceLostException e) {
            renderer.close();
            renderer = builder.build();
            renderer.scene().add(level);
        }

        renderer.render(camera);
        assertThat(renderer.statistics().frames()).isEqualTo(1);
    }
}

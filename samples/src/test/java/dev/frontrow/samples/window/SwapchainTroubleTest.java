package dev.frontrow.samples.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.DeviceException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.render.Frame;
import dev.frontrow.render.FrameRecorder;
import dev.frontrow.render.PresentMode;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import dev.frontrow.window.Window;
import java.util.function.BooleanSupplier;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lwjgl.vulkan.VkInstance;

/** A real window on the tests' own X server, under drivers that make presenting hard. */
class SwapchainTroubleTest {
    private static final int RED = 0xFF0000;

    final Camera camera = new Camera();
    Simulator driver;
    Window window;
    VulkanRenderer renderer;
    int surfaces;
    Runnable onNewSurface = () -> {};

    private void open(String profile, String... settings) {
        driver = Simulator.install(DriverProfile.parse(profile));
        window = new Window("test", 96, 64);
        var builder = Settings.builder().isolated().validation(true);
        for (String setting : settings) {
            builder.set(setting);
        }
        renderer = VulkanRenderer.builder()
                .settings(builder.build())
                .samples(1)
                .presentMode(PresentMode.IMMEDIATE)
                .surface(this::createSurface)
                .build();
        renderer.setEnvironment(Environment.DAYLIGHT.withBackground(new Vector3f(1, 0, 0)));
    }

    private long createSurface(VkInstance instance) {
        surfaces++;
        onNewSurface.run();
        return window.createSurface(instance);
    }

    @AfterEach
    void close() {
        try (Simulator installed = driver) {
            renderer.close();
            window.close();
            assertThat(renderer.validationErrors()).isZero();
            assertThat(installed.violations()).isEmpty();
            assertThat(installed.liveObjects()).isEmpty();
        }
    }

    /** Returns how many were presented. */
    private long frames(int count) {
        long before = driver.counts().presents();
        for (int i = 0; i < count; i++) {
            assertThat(window.poll()).isTrue();
            renderer.render(camera);
        }
        return driver.counts().presents() - before;
    }

    private void framesUntil(BooleanSupplier done) {
        for (int i = 0; i < 250 && !done.getAsBoolean(); i++) {
            frames(1);
        }
        assertThat(done.getAsBoolean()).isTrue();
    }

    private void resize(int width, int height) {
        window.setSize(width, height);
        framesUntil(() -> window.width() == width);
        renderer.resize(width, height);
    }

    @Test
    void aDriverThatAlwaysSaysSuboptimalCausesARebuildOnlyWhenTheWindowChanges() {
        open("native,suboptimal=yes");
        assertThat(frames(20)).isEqualTo(20);
        assertThat(driver.counts().swapchains()).isOne();

        window.setSize(120, 50);
        framesUntil(() -> renderer.screenshot().width() == 120);
        frames(10);

        assertThat(driver.counts().swapchains()).isEqualTo(2);
    }

    @Test
    void awaitingTheFrameSlotLetsTheDisplayCatchUp() {
        open("native,present-wait=yes");
        renderer.setPresentMode(PresentMode.FIFO);
        for (int i = 0; i < 5; i++) {
            renderer.awaitFrameSlot();
            frames(1);
        }
        assertThat(driver.queuedPresents()).isEqualTo(2);

        renderer.awaitFrameSlot();

        assertThat(driver.queuedPresents()).isOne();
    }

    @Test
    void aSurfaceLostAtAPresentAnAcquireOrAQueryIsMadeAgain() {
        open("native,lose-surface-at-present=3");
        assertThat(frames(6)).isEqualTo(6);

        driver.loseSurface();
        assertThat(frames(4)).isEqualTo(3);

        driver.loseSurface();
        renderer.setPresentMode(PresentMode.FIFO);
        assertThat(frames(4)).isEqualTo(3);

        assertThat(surfaces).isEqualTo(4);
        assertThat(renderer.presentMode()).contains(PresentMode.FIFO);
        assertThat(renderer.screenshot().rgb(5, 5)).isEqualTo(RED);
    }

    @Test
    void aFactoryThatThrowsIsHeardAndAskedAgain() {
        open("native");
        frames(1);
        driver.loseSurface();
        onNewSurface = () -> {
            throw new IllegalStateException("not yet");
        };
        assertThatThrownBy(() -> frames(2)).hasMessage("not yet");

        onNewSurface = () -> {};

        assertThat(frames(2)).isEqualTo(2);
    }

    @Test
    void aSurfaceThatIsLostAgainAndAgainIsReported() {
        open("native");
        frames(1);
        renderer.addRecorder(new FrameRecorder() {
            @Override
            public void beforeScene(Frame frame) {
                driver.loseSurface();
            }
        });

        assertThatThrownBy(() -> frames(310))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("SURFACE_LOST");
    }

    @Test
    void enlargingTheWindowWithVideoMemoryFullEvictsTexturesAndDrawsAgain() {
        open("radv,vram=24M,swapchain-memory=yes", "textures.streaming=off");
        for (int i = 0; i < 24; i++) {
            Texture texture = Texture.ofPixels("poster " + i, ColorSpace.SRGB, 512, 512, new byte[512 * 512 * 4]);
            Material material = Material.builder("poster")
                    .unlit(true)
                    .map(Material.Slot.BASE_COLOR, texture)
                    .build();
            renderer.scene()
                    .add(Model.of(Mesh.box("box", 1, 1, 1), material), new Matrix4f().translation(200f * i, 0, 50));
        }
        frames(10);

        resize(800, 600);
        framesUntil(() -> renderer.screenshot().width() == 800);

        assertThat(driver.counts().swapchains())
                .as("the first, those refused, and the last")
                .isGreaterThan(3);
        assertThat(frames(2)).isEqualTo(2);
        assertThat(renderer.screenshot().rgb(5, 5)).isEqualTo(RED);
    }

    @Test
    void aRefusalIsReportedOnlyOnceItHasLastedAndDrawingResumesWhenItEnds() {
        open("radv,vram=64M,swapchain-memory=yes");
        driver.setBudget(1024);

        assertThat(frames(299)).isZero();
        assertThatThrownBy(() -> frames(1))
                .isInstanceOf(OutOfGpuMemoryException.class)
                .hasMessageContaining("create the swapchain");
        driver.setBudget(64 << 20);

        assertThat(frames(2)).isEqualTo(2);
    }
}

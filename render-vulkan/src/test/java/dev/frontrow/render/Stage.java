package dev.frontrow.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.lwjgl.system.APIUtil;

/**
 * A small renderer under the simulator, with validation on. Closing it fails the test on a validation error, a broken
 * rule or a leak. The camera sees the square from -1 to 1 of the plane Z = 0, against black.
 */
final class Stage implements AutoCloseable {
    static final int SIDE = 32;
    static final Environment BLACK = Environment.DAYLIGHT.withBackground(new Vector3f());

    static final Environment DARK = BLACK.withSky(new Vector3f(), new Vector3f(), new Vector3f())
            .withSun(new Vector3f(), new Vector3f(0, 0, -1));

    static {
        // Vulkan's loader would otherwise load and unload this large library for every stage.
        try {
            APIUtil.apiCreateLibrary(System.mapLibraryName("VkLayer_khronos_validation"));
        } catch (UnsatisfiedLinkError elsewhere) {
            System.out.println("The validation layer is not on the library path, so the tests will be slower");
        }
    }

    final Simulator driver;
    final VulkanRenderer renderer;
    final Scene scene;
    final Camera camera = frontCamera();

    Stage() {
        this("native");
    }

    Stage(String profile) {
        this(profile, UnaryOperator.identity());
    }

    Stage(String profile, UnaryOperator<RendererBuilder> options) {
        this(withFewDescriptors(profile), driver -> {}, options);
    }

    /** @param taps runs before the renderer is built */
    Stage(DriverProfile profile, Consumer<Simulator> taps, UnaryOperator<RendererBuilder> options) {
        driver = Simulator.install(profile);
        try {
            taps.accept(driver);
            renderer = options.apply(builder()).build();
        } catch (RuntimeException e) {
            driver.close();
            throw e;
        }
        renderer.setEnvironment(BLACK);
        scene = renderer.scene();
    }

    /**
     * A profile that allows a small array of textures. On lavapipe, clearing the full one takes as long as all the rest of
     * a short test. The tests on RADV and those with no simulator have the full one.
     */
    static DriverProfile withFewDescriptors(String profile) {
        return DriverProfile.parse(profile).withSampledImageLimit(8192);
    }

    /** A stage with some settings, each as {@code key=value}. */
    static Stage with(String profile, String... assignments) {
        return new Stage(profile, builder -> builder.settings(settings(assignments)));
    }

    static Settings settings(String... assignments) {
        Settings.Builder settings =
                Settings.builder().isolated().validation(true).debugLabels(true);
        List.of(assignments).forEach(settings::set);
        return settings.build();
    }

    static RendererBuilder builder() {
        return VulkanRenderer.builder()
                .settings(settings())
                .size(SIDE, SIDE)
                .samples(1)
                .anisotropy(1);
    }

    static Camera frontCamera() {
        return new Camera(new Lens.Perspective((float) Math.PI / 2, 0.1f, 20))
                .lookAt(new Vector3f(0, 0, 1), new Vector3f());
    }

    Instance add(Mesh mesh, Material.Builder material) {
        return scene.add(Model.of(mesh, material.build()));
    }

    Instance add(Mesh mesh, Material.Builder material, Matrix4f transform) {
        return scene.add(Model.of(mesh, material.build()), transform);
    }

    void frames(int count) {
        for (int i = 0; i < count; i++) {
            renderer.render(camera);
        }
    }

    /** Renders until the condition holds, and returns how many frames that took. */
    int framesUntil(BooleanSupplier done) {
        long deadline = System.nanoTime() + 60_000_000_000L;
        int count = 0;
        for (; !done.getAsBoolean(); count++) {
            assertThat(System.nanoTime())
                    .as("the time by which it should have happened")
                    .isLessThan(deadline);
            renderer.render(camera);
        }
        return count;
    }

    Picture shoot() {
        renderer.render(camera);
        return renderer.screenshot();
    }

    /** The colour in the middle of the next frame. */
    int middle() {
        Picture picture = shoot();
        return picture.rgb(picture.width() / 2, picture.height() / 2);
    }

    @Override
    public void close() {
        try (driver) {
            renderer.close();
        }
        assertThat(renderer.validationErrors()).as("validation errors").isZero();
        assertThat(driver.violations()).isEmpty();
        assertThat(driver.liveObjects()).isEmpty();
    }
}

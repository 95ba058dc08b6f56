package dev.frontrow.benchmarks.memory;

import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Model;
import dev.frontrow.settings.Settings;

/** A renderer that flies over the demo's city in haze, so that each frame sees only a part of it. */
public final class CityFlight implements AutoCloseable {
    /** The side of the city in blocks. With the least detail, that is 225 MiB of textures. */
    public static final int USUAL_BLOCKS = 36;

    private static final double METRES_A_FRAME = 2;

    private final City city;
    private final Camera camera;
    private final VulkanRenderer renderer;

    /** The picture is {@code height} pixels high, at 16:9. The first frame loads the model, which is the city's. */
    public CityFlight(City city, Model model, Settings settings, int height) {
        this.city = city;
        // Whole textures fit only for a camera that sees a part of the city.
        float sight = Math.max(300, city.side() / 4f);
        camera = new Camera(new Lens.Perspective((float) Math.toRadians(48), 1, sight));
        renderer = VulkanRenderer.builder()
                .settings(settings)
                .size(height * 16 / 9, height)
                .samples(1)
                .build();
        try {
            renderer.setEnvironment(city.environment().withHaze(sight).withShadows(0));
            renderer.scene().add(model);
        } catch (RuntimeException e) {
            renderer.close();
            throw e;
        }
    }

    /** The video memory that holds the picture and a third of the city's textures. */
    public static long roomFor(City city, int height) {
        return city.textureBytes() / 3 + 8L * height * height * 16 / 9;
    }

    /** Draws that frame of the flight, and returns the milliseconds until the GPU had finished it. */
    public double time(int frame) {
        city.fly(camera, frame * METRES_A_FRAME);
        long start = System.nanoTime();
        renderer.render(camera);
        renderer.finish();
        return (System.nanoTime() - start) / 1e6;
    }

    public MemoryStatistics statistics() {
        return renderer.allocator().statistics();
    }

    @Override
    public void close() {
        renderer.close();
    }
}

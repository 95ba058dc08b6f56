package dev.frontrow.benchmarks.streaming;

import dev.frontrow.render.StreamingStatistics;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.settings.Settings;

/** A renderer that flies over the town's roofs and sees to the horizon. It installs no simulator. */
public final class TownFlight implements AutoCloseable {
    private final BoxTown town;
    private final Camera camera;
    private final VulkanRenderer renderer;

    /** The town is {@code blocks} wide, and the picture {@code height} pixels high. The first frame loads the town. */
    public TownFlight(int blocks, Settings settings, int height) {
        town = Journey.FLIGHT.town(blocks);
        camera = TownScene.camera(town);
        renderer = TownScene.renderer(settings, height);
        try {
            renderer.scene()
                    .add(TownScene.model(
                            town,
                            town.boxes.stream().map(TownTextures::withLevels).toList()));
        } catch (RuntimeException e) {
            renderer.close();
            throw e;
        }
    }

    /** The size of such a town's textures with all their mip levels. */
    public static long textureBytes(int blocks) {
        return Journey.FLIGHT.town(blocks).textureBytes();
    }

    /** Draws that frame of the flight, and returns the milliseconds until the GPU had finished it. */
    public double time(int frame) {
        Journey.FLIGHT.pose(camera, town, frame);
        long start = System.nanoTime();
        renderer.render(camera);
        renderer.finish();
        return (System.nanoTime() - start) / 1e6;
    }

    public StreamingStatistics statistics() {
        return renderer.streamingStatistics();
    }

    @Override
    public void close() {
        renderer.close();
    }
}

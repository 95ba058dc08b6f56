package dev.frontrow.samples.demo;

import dev.frontrow.assets.Png;
import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Texture;
import dev.frontrow.simulator.Simulator;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The demo with no display: the flight is drawn small, to be quick, and only its last frame at full size. */
public final class Unpiloted {
    private static final double METRES_A_FRAME = 3;
    private static final int SMALL_WIDTH = 64;
    private static final int SAMPLES = 8;

    /**
     * What a flight came to.
     *
     * @param missingShare of the bytes in view, those outside simulated video memory
     * @param landmark the priority of one building on the way, at even steps
     */
    public record Result(double missingShare, int allocations, long priorityChanges, List<Float> landmark) {}

    private final City city;
    private final VulkanRenderer renderer;
    private final Tour tour;
    private final int width;
    private final int height;
    private double missingShare;

    public Unpiloted(City city, Simulator simulator, VulkanRenderer renderer, int width, int height) {
        this.city = city;
        this.renderer = renderer;
        this.width = width;
        this.height = height;
        tour = new Tour(city, simulator, renderer);
    }

    /** The first fifth is not scored, while the pager settles after the load. */
    public Result fly(int frames) {
        Texture landmark = landmark(frames * METRES_A_FRAME * 0.6);
        var priorities = new ArrayList<Float>();
        for (int frame = 0; frame < frames; frame++) {
            if (frame == frames / 5) {
                tour.witness.takeMissingShare();
            }
            city.fly(tour.camera, frame * METRES_A_FRAME);
            tour.frame(SMALL_WIDTH, Math.max(1, Math.min(SMALL_WIDTH * height / width, 1024)));
            if ((long) frame * (SAMPLES - 1) >= (long) priorities.size() * (frames - 1)) {
                priorities.add(renderer.whereabouts(landmark)
                        .map(tour.witness::priorityOf)
                        .orElseThrow());
            }
        }
        missingShare = tour.witness.takeMissingShare();
        var memory = renderer.allocator().statistics();
        return new Result(missingShare, memory.allocations(), memory.priorityCalls(), priorities);
    }

    /** Draws where the flight ended twice: once to time it, and once with that time in the overlay. */
    public void writePicture(Path file, boolean tinted) {
        tour.witness.tints = tinted;
        long start = System.nanoTime();
        tour.frame(width, height);
        renderer.finish();
        tour.redrawHud(missingShare, (System.nanoTime() - start) / 1e6, renderer.deviceName());
        tour.frame(width, height);
        Picture picture = renderer.screenshot();
        Png.write(file, picture.width(), picture.height(), picture.rgba());
    }

    /** The map of the last picture. */
    public void writeMap(Path file) {
        Canvas map = tour.hud.map;
        ByteBuffer rgba = ByteBuffer.allocate(map.width * map.height * 4);
        map.copyTo(rgba, false);
        Png.write(file, map.width, map.height, rgba.array());
    }

    private Texture landmark(double metres) {
        Camera above = city.camera();
        city.fly(above, metres);
        return city.sites().stream()
                .filter(site -> site.texture().name().startsWith("building"))
                .min(Comparator.comparingDouble(site -> above.eye().distance(site.x(), 0, site.z())))
                .orElse(city.sites().get(0))
                .texture();
    }
}

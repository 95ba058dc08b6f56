package dev.frontrow.samples.demo;

import dev.frontrow.assets.Png;
import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Texture;
import dev.frontrow.simulator.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The demo with no display: it waits for a sharp view, flies a little way, and writes pictures. */
public final class Unpiloted {
    /** As in a window at 60 frames a second. */
    private static final double METRES_A_FRAME = 0.75;

    private static final int SAMPLES = 8;

    /**
     * What a flight came to.
     *
     * @param wholeBytesInView what the textures that its last frame drew would take if they were whole
     * @param missingShare of the bytes in view, those outside simulated video memory
     * @param landmark the priority of the building nearest the flight's start, at up to eight even steps
     */
    public record Result(
            long wholeBytesInView, double missingShare, int allocations, long priorityChanges, List<Float> landmark) {}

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

    public Result fly(int frames) {
        tour.addCity(width, height);
        tour.rest(width, height);
        tour.witness.takeMissingShare();
        Texture landmark = landmark();
        var priorities = new ArrayList<Float>();
        for (int frame = 0; frame < frames; frame++) {
            city.fly(tour.camera, frame * METRES_A_FRAME);
            tour.frame(width, height);
            if ((long) frame * (SAMPLES - 1) >= (long) priorities.size() * (frames - 1)) {
                priorities.add(renderer.whereabouts(landmark)
                        .map(tour.witness::priorityOf)
                        .orElse(0f));
            }
        }
        missingShare = tour.witness.takeMissingShare();
        long wholeBytes = city.sites().stream()
                .filter(site -> tour.witness.wasDrawn(site.texture()))
                .mapToLong(City.Site::textureBytes)
                .sum();
        MemoryStatistics memory = renderer.allocator().statistics();
        return new Result(wholeBytes, missingShare, memory.allocations(), memory.priorityCalls(), priorities);
    }

    /** Draws where the flight ended twice: once to time it, and once with that time in the overlay. */
    public void writePicture(Path file, boolean tinted) {
        tour.witness.tint = tinted ? Witness.Tint.PRIORITIES : Witness.Tint.NONE;
        renderer.finish();
        long start = System.nanoTime();
        tour.frame(width, height);
        renderer.finish();
        tour.redrawHud(missingShare, (System.nanoTime() - start) / 1e6, renderer.deviceName());
        tour.frame(width, height);
        writeScreenshot(file);
    }

    /** The map of the last picture. */
    public void writeMap(Path file) {
        renderer.resize(Hud.MAP_WIDTH, Hud.MAP_HEIGHT);
        tour.hud.drawMap(0, 0);
        renderer.render(List.of());
        writeScreenshot(file);
    }

    private Texture landmark() {
        return city.sites().stream()
                .filter(site -> site.texture().name().startsWith("building"))
                .min(Comparator.comparingDouble(
                        site -> tour.camera.eye().distance((float) site.x(), 0, (float) site.z())))
                .orElse(city.sites().get(0))
                .texture();
    }

    private void writeScreenshot(Path file) {
        Picture picture = renderer.screenshot();
        Png.write(file, picture.width(), picture.height(), picture.rgba());
    }
}

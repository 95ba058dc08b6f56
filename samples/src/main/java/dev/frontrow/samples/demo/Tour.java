package dev.frontrow.samples.demo;

import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Camera;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import java.util.Locale;

/** One renderer over the city, under a simulated budget, with the overlay. */
final class Tour {
    /** The picture's own images, with MSAA. They come on top of the city's share of the budget. */
    private static final int BYTES_A_PIXEL = 36;

    final Camera camera;
    final Witness witness;
    final Hud hud;

    private final City city;
    private final Simulator simulator;
    private final VulkanRenderer renderer;

    /** The city is this many times its share of the budget. */
    int overload = 4;

    Tour(City city, Simulator simulator, VulkanRenderer renderer) {
        this.city = city;
        this.simulator = simulator;
        this.renderer = renderer;
        camera = city.camera();
        hud = new Hud(city);
        simulator.setBudget(city.textureBytes() / overload);
        witness = new Witness(renderer, simulator.pager());
        renderer.setTint(witness);
        renderer.setEnvironment(city.environment());
        renderer.addRecorder(new Overlay(renderer.allocator(), hud.panel, false));
        renderer.addRecorder(new Overlay(renderer.allocator(), hud.map, true));
        renderer.scene().add(city.model());
    }

    void frame(int width, int height) {
        simulator.setBudget(city.textureBytes() / overload + (long) width * height * BYTES_A_PIXEL);
        renderer.resize(width, height);
        witness.beginFrame();
        renderer.render(camera);
        witness.endFrame();
    }

    void redrawHud(double missingShare, double frameMillis, String keys) {
        MemoryStatistics memory = renderer.allocator().statistics();
        hud.drawPanel(
                List.of(
                        new Hud.Row(
                                "Queue",
                                (renderer.queuePriority().accepted() + " (asked for "
                                                + renderer.queuePriority().requested() + ")")
                                        .toLowerCase(Locale.ROOT)),
                        new Hud.Row(
                                "Memory",
                                (memory.mode() + ", " + memory.allocations() + " blocks").toLowerCase(Locale.ROOT)),
                        new Hud.Row("City", (city.textureBytes() >> 20) + " MiB of textures"),
                        new Hud.Row("Budget", ((city.textureBytes() / overload) >> 20) + " MiB for it, simulated"),
                        new Hud.Row(
                                "Paged out",
                                String.format(Locale.ROOT, "%.1f%% of what is in view", missingShare * 100)),
                        new Hud.Row("Frame", String.format(Locale.ROOT, "%.1f ms", frameMillis))),
                keys);
        hud.drawMap(witness, camera);
    }
}

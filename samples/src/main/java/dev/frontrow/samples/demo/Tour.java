package dev.frontrow.samples.demo;

import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.StreamingStatistics;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.joml.Matrix4f;

/** One renderer over the city, under a simulated budget, with the overlay. */
final class Tour {
    /** The picture's own images, with MSAA. They come on top of the city's share of the budget. */
    private static final int TARGET_BYTES_A_PIXEL = 36;

    private static final long SHADOW_BYTES = 4L * City.SHADOW_TEXELS * City.SHADOW_TEXELS * Short.BYTES;

    /** The mip levels that a view needs follow the size of the picture, and not that of the world. */
    private static final int TEXTURE_BYTES_A_PIXEL = 192;

    /** For a site's mesh, its material and its smallest mip levels. */
    private static final int BYTES_A_SITE = 2048;

    /** The city is at least this many times its share of the budget, however large the picture. */
    private static final int LEAST_OVERLOAD = 32;

    private static final long LEAST_BUDGET = 8 << 20;

    final Camera camera;
    final Witness witness;
    final Hud hud;

    private final City city;
    private final Simulator simulator;
    private final VulkanRenderer renderer;
    private final long fixedBytes;
    private CompletableFuture<Instance> loading = new CompletableFuture<>();
    private int assets = 1;
    private long budget;

    /** Divides the city's share of the budget, as when another program takes video memory. */
    int squeeze = 1;

    Tour(City city, Simulator simulator, VulkanRenderer renderer) {
        this.city = city;
        this.simulator = simulator;
        this.renderer = renderer;
        camera = city.camera();
        hud = new Hud(renderer.overlay(), city, camera);
        fixedBytes = (long) city.sites().size() * BYTES_A_SITE;
        setBudget(0);
        witness = new Witness(renderer, simulator.pager());
        renderer.setTint(witness);
        renderer.setEnvironment(city.environment());
    }

    /** Loads the city at once, under the budget of a picture of this size. */
    void addCity(int width, int height) {
        setBudget((long) width * height);
        loading.complete(renderer.scene().add(city.model()));
        // A first frame prefetches all round. At full size, a sharp view would have to wait for that room to come back.
        renderer.resize(16, 9);
        renderer.render(camera);
    }

    /** The city loads while frames go on. */
    void streamCity() {
        loading = renderer.scene().stream(city.model(), new Matrix4f());
    }

    /** Whether the city has appeared. */
    boolean isLoaded() {
        if (loading.isCompletedExceptionally()) {
            throw (RuntimeException)
                    loading.handle((instance, failure) -> failure).join();
        }
        return loading.isDone();
    }

    void frame(int width, int height) {
        if (width > 0 && height > 0) {
            setBudget((long) width * height);
        }
        renderer.resize(width, height);
        hud.draw(width, height);
        witness.beginFrame();
        renderer.render(camera);
        witness.endFrame();
    }

    /** Keeps the camera still at this size, until the view is sharp and the pager has caught up. */
    void rest(int width, int height) {
        frame(width, height);
        renderer.awaitSharp();
        witness.letPagerCatchUp();
    }

    void redrawHud(double missingShare, double frameMillis, String keys) {
        MemoryStatistics memory = renderer.allocator().statistics();
        StreamingStatistics mips = renderer.streamingStatistics();
        var queue = renderer.queuePriority();
        hud.update(
                List.of(
                        row("Queue", "%s (asked for %s)", word(queue.accepted()), word(queue.requested())),
                        row("Memory", "%s, %d blocks", word(memory.mode()), memory.allocations()),
                        isLoaded()
                                ? row("City", "%.1f GiB of textures", city.textureBytes() / (double) (1 << 30))
                                : row("City", "loading, %d%%", loadedPercent()),
                        row("Budget", "%d MiB, simulated", budget >> 20),
                        row("Mip levels", "%d MiB, %d on the way", mips.residentBytes() >> 20, mips.pendingRequests()),
                        row("Blurry", "%.1f%% of what is in view", mips.blurryCoverage() * 100),
                        row("Paged out", "%.1f%% of what is in view", missingShare * 100),
                        row("Frame", "%.1f ms", frameMillis)),
                keys,
                witness);
    }

    private void setBudget(long pixels) {
        long share = Math.min(fixedBytes + pixels * TEXTURE_BYTES_A_PIXEL, city.textureBytes() / LEAST_OVERLOAD);
        budget = Math.max(LEAST_BUDGET, share / squeeze) + pixels * TARGET_BYTES_A_PIXEL + SHADOW_BYTES;
        simulator.setBudget(budget);
    }

    private int loadedPercent() {
        int pending = renderer.statistics().pendingAssets();
        assets = Math.max(assets, pending);
        return assets == 1 ? 0 : 100 - 100 * pending / assets;
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static Hud.Row row(String label, String format, Object... values) {
        return new Hud.Row(label, String.format(Locale.ROOT, format, values));
    }
}

package dev.frontrow.samples.topics;

import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Pager;
import dev.frontrow.simulator.Simulator;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** Draws the pictures of the README, and of the streaming and lighting pages. docs/memory.md has the command. */
final class ManualPictures {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 400;
    private static final int GAP = 8;
    private static final long BUDGET = 64 << 20;
    private static final int PAGED_OUT = 0xC0FF2A9D;

    /** From the full size down. The last stands for all smaller levels too. */
    private static final int[] LEVEL_COLORS = {0xF0501E, 0xF4E04A, 0x5FD35A, 0x2FC4C0, 0x3A4FC4};

    private final City city = new City(24, City.USUAL_DETAIL);
    private final Camera camera = city.camera();

    public static void main(String[] args) throws IOException {
        new ManualPictures().drawInto(new File(args[0]));
    }

    private void drawInto(File folder) throws IOException {
        System.out.printf(Locale.ROOT, "%d MiB of textures in %d MiB%n", city.textureBytes() >> 20, BUDGET >> 20);
        Settings frontrow = Settings.defaults();
        Settings plain = frontrow.toBuilder()
                .memoryMode(MemoryMode.OFF)
                .textureStreaming(TextureStreaming.OFF)
                .build();
        Picture before;
        try (var driver = Simulator.install(DriverProfile.parse("nvidia-windows"));
                var renderer = open(driver, plain)) {
            before = pagedOut(renderer, driver.pager(), "Plain VMA, whole textures");
        }
        try (var driver = Simulator.install(DriverProfile.parse("nvidia-windows"));
                var renderer = open(driver, frontrow)) {
            Picture after = pagedOut(renderer, driver.pager(), "Frontrow: priorities and streaming");
            write(new File(folder, "before-after.jpg"), before, after);
            write(new File(folder, "mip-levels.jpg"), residentLevels(renderer));
        }
        write(new File(folder, "materials.jpg"), materials());
    }

    private VulkanRenderer open(Simulator driver, Settings settings) {
        driver.setBudget(BUDGET);
        VulkanRenderer renderer =
                VulkanRenderer.builder().settings(settings).size(WIDTH, HEIGHT).build();
        renderer.setEnvironment(city.environment());
        renderer.scene().add(city.model());
        return renderer;
    }

    /** Lets the streamer and the pager settle, and then tints each part whose texture is outside video memory. */
    private Picture pagedOut(VulkanRenderer renderer, Pager pager, String title) {
        renderer.render(camera);
        System.out.println(title + ": sharp " + renderer.awaitSharp());
        // Each step brings back a hundredth of the budget.
        for (int step = 0; step < 100; step++) {
            pager.step();
        }
        renderer.setTint(asset -> renderer.whereabouts(asset)
                .filter(place -> asset instanceof Texture && !pager.isResident(place.deviceMemory()))
                .map(place -> PAGED_OUT)
                .orElse(0));
        renderer.overlay().rectangle(0, 0, WIDTH, 36, 0xFF14181F).text(12, 8, title + " (simulated)");
        renderer.render(camera);
        return renderer.screenshot();
    }

    private Picture residentLevels(VulkanRenderer renderer) {
        int last = LEVEL_COLORS.length - 1;
        renderer.setTint(asset -> asset instanceof Texture texture
                ? 0xC0000000
                        | LEVEL_COLORS[Math.min(renderer.residentLevel(texture).orElse(last), last)]
                : 0);
        renderer.overlay().rectangle(0, 0, WIDTH, 36, 0xFF14181F).text(12, 8, "Largest resident mip level:");
        for (int level = 0; level <= last; level++) {
            renderer.overlay()
                    .rectangle(250 + 70 * level, 10, 16, 16, 0xFF000000 | LEVEL_COLORS[level])
                    .text(272 + 70 * level, 8, level + (level == last ? "+" : ""));
        }
        renderer.render(camera);
        return renderer.screenshot();
    }

    private static Picture materials() {
        List<Material.Builder> balls = List.of(
                Material.builder("matte").baseColor(0.7f, 0.1f, 0.05f, 1),
                Material.builder("clearcoat").baseColor(0.02f, 0.1f, 0.6f, 1).clearcoat(1, 0.1f),
                Material.builder("metal")
                        .baseColor(1, 0.75f, 0.3f, 1)
                        .metallic(1)
                        .roughness(0.25f),
                Material.builder("glass").roughness(0.05f).transmission(1).volume(1, new Vector3f(0.6f, 1, 0.8f), 2),
                Material.builder("glow").emissive(12, 5, 1));
        Model.Builder model = Model.builder("materials");
        for (int i = 0; i < balls.size(); i++) {
            model.add(ball(), balls.get(i).build(), new Matrix4f().translation(2.3f * (i - 2), 1, 0));
        }
        Mesh tile = Mesh.box("tile", 1, 0.02f, 1);
        for (int i = 0; i < 41 * 41; i++) {
            float grey = i % 2 == 0 ? 0.4f : 0.2f;
            Material paint =
                    Material.builder("tile").baseColor(grey, grey, grey, 1).build();
            model.add(tile, paint, new Matrix4f().translation(i % 41 - 20f, 0, 8f - Math.floorDiv(i, 41)));
        }
        try (var renderer = VulkanRenderer.builder().size(WIDTH, 200).build()) {
            renderer.scene().add(model.build());
            renderer.setEnvironment(Environment.DAYLIGHT.withShadows(25).withBloom(0.2f));
            renderer.render(new Camera(new Lens.Perspective(0.3f, 1, 60))
                    .lookAt(new Vector3f(0, 6, 12), new Vector3f(0, 0.9f, 0)));
            return renderer.screenshot();
        }
    }

    private static Mesh ball() {
        int side = 49;
        FloatBuffer points = FloatBuffer.allocate(side * side * 3);
        IntBuffer indices = IntBuffer.allocate((side - 1) * (side - 1) * 6);
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                var point = new Vector3f(0, 1, 0)
                        .rotateX((float) Math.PI * row / (side - 1))
                        .rotateY((float) Math.PI * 2 * column / (side - 1));
                points.put(point.x).put(point.y).put(point.z);
                int at = row * side + column;
                if (row > 0 && column > 0) {
                    indices.put(new int[] {at, at - side, at - 1, at - 1, at - side, at - side - 1});
                }
            }
        }
        return Mesh.builder("ball")
                .attribute(Mesh.Attribute.POSITION, points.array())
                .attribute(Mesh.Attribute.NORMAL, points.array())
                .indices(indices.array())
                .build();
    }

    private static void write(File file, Picture... sideBySide) throws IOException {
        int height = sideBySide[0].height();
        var image = new BufferedImage(sideBySide.length * (WIDTH + GAP) - GAP, height, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < sideBySide.length; i++) {
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < WIDTH; x++) {
                    image.setRGB(i * (WIDTH + GAP) + x, y, sideBySide[i].rgb(x, y));
                }
            }
        }
        ImageIO.write(image, "jpg", file);
    }
}

package dev.frontrow.samples.topics;

import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** An endless road. Other threads make the stretches ahead, and those behind are removed, which frees their memory. */
public final class Streaming {
    private static final int STRETCHES_AHEAD = 24;
    private static final float STRETCH = 6;

    private Streaming() {}

    public static void main(String[] args) {
        var camera = new Camera();
        var eye = new Vector3f(0, 3, 0);
        Queue<CompletableFuture<Instance>> road = new ArrayDeque<>();
        try (var window = new Window("Streaming", 960, 540);
                var renderer = VulkanRenderer.builder()
                        .surface(window::createSurface)
                        .uploadLimit(1 << 20)
                        .build()) {
            Scene scene = renderer.scene();
            for (int next = 0; window.poll() && !window.wasPressed(Key.ESCAPE); eye.z -= 0.2f) {
                while (next < -eye.z / STRETCH + STRETCHES_AHEAD) {
                    road.add(stream(scene, next++));
                }
                // A stream's future completes on the renderer's thread, so never wait there for one that has not.
                while (road.size() > STRETCHES_AHEAD + 2 && road.element().isDone()) {
                    road.remove().join().remove();
                }
                renderer.resize(window.width(), window.height());
                renderer.render(camera.lookAlong(eye, camera.forward(), camera.up()));
            }
        }
    }

    private static CompletableFuture<Instance> stream(Scene scene, int number) {
        var place = new Matrix4f().translation(0, 0, -number * STRETCH);
        return scene.stream(CompletableFuture.supplyAsync(() -> stretch(number)), place);
    }

    /** A game would call {@code Gltf.read} here. */
    private static Model stretch(int number) {
        var random = new Random(number * 7919L);
        int color = random.nextInt() | 0x404040FF;
        ByteBuffer pixels = ByteBuffer.allocate(256 * 256 * 4);
        for (int i = 0; i < 256 * 256; i++) {
            pixels.putInt((i / 32 + i / (256 * 32)) % 2 == 0 ? color : 0xF0F0F0FF);
        }
        Texture checks = Texture.ofPixels("stretch " + number, ColorSpace.SRGB, 256, 256, pixels.array());
        Material material =
                Material.builder("checks").map(Material.Slot.BASE_COLOR, checks).build();
        Mesh pillar = Mesh.box("pillar", 2, random.nextFloat(6, 16), 2);
        return Model.builder("stretch " + number)
                .add(Mesh.box("road", 8, 0.2f, STRETCH), material, new Matrix4f())
                .add(pillar, material, new Matrix4f().translation(-5, 0, 0))
                .add(pillar, material, new Matrix4f().translation(5, 0, 0))
                .build();
    }
}

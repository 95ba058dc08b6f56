package dev.frontrow.samples.tutorial;

import dev.frontrow.assets.Gltf;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import java.nio.file.Path;
import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Vector3f;

/** A character that walks with W, A, S and D. The arguments are a glTF file, and the names of its idle and walk clips. */
public class Walk {
    public static void main(String[] args) {
        try (var window = new Window("Walk", 1280, 720);
                var renderer =
                        VulkanRenderer.builder().surface(window::createSurface).build()) {
            play(window, renderer, args);
        }
    }

    static void play(Window window, VulkanRenderer renderer, String[] args) {
        Scene scene = renderer.scene();
        Camera camera = new Camera().lookAt(new Vector3f(0, 2, 4), new Vector3f(0, 1, 0));

        Material grass = Material.builder("grass").baseColor(0.1f, 0.3f, 0, 1).build();
        Model ground = Model.of(Mesh.box("ground", 200, 1, 200), grass);
        scene.add(ground, new Matrix4f().translation(0, -0.5f, 0));
        Model pillar = Model.of(
                Mesh.box("pillar", 0.5f, 3, 0.5f), Material.builder("stone").build());
        for (int i = 0; i < 12; i++) {
            scene.add(pillar, new Matrix4f().rotationY(i * 0.52f).translate(7, 1.5f, 0));
        }
        renderer.setEnvironment(Environment.DAYLIGHT.withShadows(30).withHaze(100));

        Model model = Gltf.read(Path.of(args[0]));
        model.clips().forEach(clip -> System.out.println("Clip: " + clip.name()));
        float scale = 1 / model.bounds().radius();
        Instance hero = scene.add(model, new Matrix4f().scaling(scale));
        var position = new Vector3f();
        var facing = new Quaternionf();

        while (window.poll()) {
            float seconds = window.frameSeconds();
            float x = (window.isDown(Key.D) ? 1f : 0f) - (window.isDown(Key.A) ? 1f : 0f);
            float z = (window.isDown(Key.S) ? 1f : 0f) - (window.isDown(Key.W) ? 1f : 0f);
            boolean walking = x != 0 || z != 0;
            if (walking) {
                position.add(new Vector3f(x, 0, z).normalize(1.5f * seconds));
                var heading = new Quaternionf().rotationY((float) Math.atan2(x, z));
                facing.slerp(heading, Math.min(1, 10 * seconds));
            }
            hero.setTransform(new Matrix4f().translationRotateScale(position, facing, scale));

            hero.animator().crossFade(walking ? args[2] : args[1], 0.25f);
            scene.advance(seconds);
            camera.lookAt(new Vector3f(0, 2, 4).add(position), new Vector3f(0, 1, 0).add(position));

            renderer.resize(window.width(), window.height());
            renderer.render(camera);
        }
    }
}

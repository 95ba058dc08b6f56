package dev.frontrow.samples.topics;

import dev.frontrow.assets.Gltf;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Model;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import java.nio.file.Path;
import org.joml.Matrix4f;

/** A glTF model, turning in a window. */
public final class ModelOnScreen {
    private ModelOnScreen() {}

    public static void main(String[] args) {
        Model model = Gltf.read(Path.of(args[0]));
        Camera camera = Camera.framing(model.bounds(), 16f / 9);
        var turn = new Matrix4f();
        RendererBuilder builder = VulkanRenderer.builder();
        try (var window = new Window("Frontrow", 1280, 720);
                var renderer = builder.surface(window::createSurface).build()) {
            Instance instance = renderer.scene().add(model);
            while (window.poll() && !window.wasPressed(Key.ESCAPE)) {
                instance.setTransform(turn.rotateY(window.frameSeconds() / 2));
                renderer.resize(window.width(), window.height());
                renderer.render(camera);
            }
        }
    }
}

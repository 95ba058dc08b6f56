package com.example;

import dev.frontrow.assets.Png;
import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.nio.file.Path;
import org.joml.Vector3f;

/** Draws a red box, with no window, into hello.png. */
public final class Hello {
    private Hello() {}

    public static void main(String[] arguments) {
        Material red = Material.builder("red")
                .baseColor(0.8f, 0.05f, 0.03f, 1)
                .metallic(0)
                .build();
        Camera camera = new Camera().lookAt(new Vector3f(1.5f, 1.2f, 2), new Vector3f());

        try (var renderer = VulkanRenderer.builder().size(640, 360).build()) {
            renderer.scene().add(Model.of(Mesh.box("box", 1, 1, 1), red));
            renderer.render(camera);
            Picture picture = renderer.screenshot();
            Png.write(Path.of("hello.png"), picture.width(), picture.height(), picture.rgba());
            System.out.println("Drew hello.png on " + renderer.deviceName());
        }
    }
}

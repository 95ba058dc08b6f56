package dev.frontrow.benchmarks.streaming;

import dev.frontrow.benchmarks.streaming.BoxTown.Box;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.settings.Settings;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** The renderer, the camera and the model that draw a {@link BoxTown}. */
final class TownScene {
    private TownScene() {}

    /** Its picture is {@code height} pixels high, at 16:9. */
    static VulkanRenderer renderer(Settings settings, int height) {
        return VulkanRenderer.builder()
                .settings(settings)
                .size(height * 16 / 9, height)
                .samples(1)
                .anisotropy(PixelRays.ANISOTROPY)
                .build();
    }

    /** It sees the whole town from anywhere in it. */
    static Camera camera(BoxTown town) {
        return new Camera(new Lens.Perspective(PixelRays.FIELD_OF_VIEW, 0.3f, 2 * town.side()));
    }

    /** The textures are in the order of the town's boxes. */
    static Model model(BoxTown town, List<Texture> textures) {
        Mesh cube = Mesh.box("cube", 1, 1, 1);
        Model.Builder model = Model.builder("town");
        for (Box box : town.boxes) {
            Material material = Material.builder("box")
                    .unlit(true)
                    .map(Material.Slot.BASE_COLOR, textures.get(box.number()))
                    .build();
            Vector3f middle = box.min().lerp(box.max(), 0.5f, new Vector3f());
            model.add(cube, material, new Matrix4f().translation(middle).scale(box.size()));
        }
        return model.build();
    }
}

package dev.frontrow.assets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

/** The code in docs/assets.md. */
class AssetExamplesTest extends AssetFolder {
    @Test
    void aModelIsReadWithOrWithoutOptions() {
        write("crate.glb", Document.triangle().glb());
        write(
                "city.glb",
                Document.triangle()
                        .set("scenes.1.nodes", "[]")
                        .set("extensionsUsed", "['ACME_x']")
                        .glb());
        List<Double> progress = new ArrayList<>();

        Model crate = Gltf.read(folder.resolve("crate.glb"));
        Model city = Gltf.reader()
                .scene(1)
                .allowOutsideFiles(true)
                .onWarning(warnings::add)
                .onProgress(progress::add)
                .read(folder.resolve("city.glb"));

        assertThat(crate.parts()).hasSize(1);
        assertThat(city.parts()).isEmpty();
        assertThat(warnings).hasSize(1);
        assertThat(progress).endsWith(1.0);
    }

    @Test
    void aTextureFromAFileGoesIntoAMaterial() {
        write("bricks.png", Pictures.dot());

        Texture bricks = Textures.read(folder.resolve("bricks.png"), ColorSpace.SRGB);
        Material wall =
                Material.builder("wall").map(Material.Slot.BASE_COLOR, bricks).build();

        assertThat(rgba(wall.map(Material.Slot.BASE_COLOR).texture())).containsExactly(10, 20, 30, 255);
    }

    @Test
    void aLargeWorldLeavesItsImagesOnDisk() {
        write("city.glb", Document.textured(Pictures.dot()).glb());
        write("map.ktx2", KtxFiles.gradient(KtxFiles.Packing.UASTC, false));

        Model world = Gltf.reader().imagesOnDisk(true).read(folder.resolve("city.glb"));
        Texture map = Textures.onDisk(folder.resolve("map.ktx2"), ColorSpace.SRGB);

        assertThat(world.parts()).hasSize(1);
        assertThat(rgba(map)).isNotEmpty();
    }

    @Test
    void aFarSceneAndItsPathShareAnOrigin() {
        write(
                "tiles.glb",
                Document.triangle().set("nodes.0.translation", "[6378137,0,0]").glb());
        write("flight.csv", "6378137.25 0 5  6378137 0 0".getBytes(StandardCharsets.UTF_8));
        var camera = new Camera();

        var origin = new Vector3d();
        Model tiles = Gltf.reader().chooseOrigin(origin::set).read(folder.resolve("tiles.glb"));
        CameraPath path = CameraPath.read(folder.resolve("flight.csv")).relativeTo(origin);

        path.apply(0, camera);
        assertThat(camera.eye().x() - tiles.bounds().min().x()).isEqualTo(0.25f);
    }

    @Test
    void aCameraFollowsAPath() {
        write("flight.csv", "0 2 10  0 0 0\n1 2 10  0 0 0\n".getBytes(StandardCharsets.UTF_8));
        var camera = new Camera();

        CameraPath flight = CameraPath.read(folder.resolve("flight.csv"));
        for (int frame = 0; frame < flight.frames(); frame++) {
            flight.apply(frame, camera);
        }

        assertThat(camera.eye().x()).isEqualTo(1);
    }
}

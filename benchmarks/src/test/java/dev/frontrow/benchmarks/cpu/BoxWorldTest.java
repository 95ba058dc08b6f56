package dev.frontrow.benchmarks.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.assets.Gltf;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoxWorldTest {
    @Test
    void everyTwoBoxesShareATextureThatNoOtherHas(@TempDir Path folder) throws IOException {
        Model world = Gltf.read(BoxWorld.write(folder.resolve("boxes.glb"), 50, 8, BoxWorld.Encoding.PALETTE));

        assertThat(world.triangleCount()).isEqualTo(100 * 12);
        assertThat(world.parts().stream()
                        .map(part ->
                                part.material().map(Material.Slot.BASE_COLOR).texture())
                        .distinct())
                .hasSize(50);
    }

    @Test
    void theLitWorldHasNormalsAndAGround(@TempDir Path folder) throws IOException {
        Model world = Gltf.read(BoxWorld.writeLit(folder.resolve("boxes.glb"), 5, 8));

        assertThat(world.parts()).hasSize(11).allSatisfy(part -> {
            assertThat(part.material().unlit()).isFalse();
            assertThat(part.mesh().attribute(Mesh.Attribute.NORMAL)).isNotNull();
        });
    }

    @Test
    void thePeersPictureLosesWhatTheToneCurveTakesFromOurs() {
        // A linear 0.503 becomes 0.463, and a pure colour has no floor to lose.
        assertThat(Sunlight.toneMapped(0xBCBCBC)).isEqualTo(0xB5B5B5);
        assertThat(Sunlight.toneMapped(0xBC0000)).isEqualTo(0xBC0000);
    }

    @Test
    void enginesThatDrewDifferentThingsFailTheRun() {
        var pair = new RunPairs(List.of(new Run(RunKind.DRIVE)), List.of(new Run(RunKind.DRIVE)));
        pair.ours().get(0).picture[0] = 0x808080;
        pair.peer().get(0).visible[9] = 3;

        assertThatThrownBy(() -> pair.checkPictures(0.9)).hasMessageContaining("pictures");
        assertThatThrownBy(pair::checkVisible).hasMessageContaining("differ by 3");
    }

    @Test
    void picturesAgreeOnlyWhereTheirBoxesDo() {
        var ours = new Run(RunKind.DRIVE);
        var peer = new Run(RunKind.DRIVE);
        ours.picture[0] = ours.picture[1] = 0x808080;
        peer.picture[0] = 0x848080;
        peer.visible[9] = 3;

        assertThat(ours.pixelsAgreeing(peer)).isEqualTo(0.5);
        assertThat(ours.visibleDifference(peer)).isEqualTo(3);
    }
}

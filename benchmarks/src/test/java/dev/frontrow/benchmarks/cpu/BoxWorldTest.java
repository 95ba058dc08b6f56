package dev.frontrow.benchmarks.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.assets.Gltf;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import java.io.IOException;
import java.nio.file.Path;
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

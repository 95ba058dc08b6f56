package dev.frontrow.render.draw;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.demand.CameraView;
import dev.frontrow.render.gpuscene.DrawState;
import dev.frontrow.render.upload.MeshRanges;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.junit.jupiter.api.Test;

/** From what a camera sees to the order of the draws, with no driver. */
class DrawOrderTest {
    private static final int BLENDED = DrawState.of(9, DrawState.BLENDED);

    private final World world = new World();
    private final MeshRanges meshes = new MeshRanges();
    private final Map<Integer, Integer> states = new HashMap<>();
    private final List<Float> depths = new ArrayList<>();
    private final DrawList list = new DrawList();
    private final DrawBatches batches = new DrawBatches(meshes);

    private void add(Mesh mesh, long buffer, int state, float depth) {
        world.add(Model.of(mesh, Material.builder("plain").build()), new Matrix4f().translation(0, 0, -depth));
        int id = world.assets().idOf(mesh);
        meshes.set(id, buffer, 2, 36, id, 0, 12);
        states.put(depths.size(), state);
        depths.add(depth);
    }

    /** The parts in the order in which the GPU draws them. Each must be drawn with its own mesh, buffer and state. */
    private List<Integer> drawn() {
        world.takeRequests(part -> {}).forEach(request -> world.assets().markLoaded(request.id()));
        world.admit();
        var view = new CameraView();
        view.set(new Camera(), 100, 100);
        view.cull(world);
        list.clear();
        list.add(view.visible(), true, states::get, null);
        batches.build(list);
        var parts = new ArrayList<Integer>();
        for (int batch = 0; batch < batches.endBatch(DrawList.blendedRange(0)); batch++) {
            for (int command = batches.firstCommand(batch); command < batches.endCommand(batch); command++) {
                int at = command * DrawBatches.COMMAND_WORDS;
                for (int i = 0; i < batches.commandWords[at + 1]; i++) {
                    int part = batches.instanceWords[(batches.commandWords[at + 4] + i) * DrawBatches.INSTANCE_WORDS];
                    int mesh = world.parts().mesh(part);
                    assertThat(batches.commandWords[at + 2]).isEqualTo(mesh);
                    assertThat(meshes.buffer(batches.mesh(batch))).isEqualTo(meshes.buffer(mesh));
                    assertThat(batches.state(batch)).isEqualTo(states.get(part));
                    parts.add(part);
                }
            }
        }
        return parts;
    }

    @Test
    void wallsThatWereAddedFarFirstAreDrawnNearFirstInOneBatch() {
        for (int i = 20; i > 0; i--) {
            add(Mesh.box("wall", 9, 9, 0.001f), 1, 0, 5 + i * 0.01f);
        }

        assertThat(drawn()).map(depths::get).hasSize(20).isSorted();
        assertThat(batches.endBatch(DrawList.opaqueRange(0))).isOne();
    }

    @Test
    void anyMixIsDrawnOnceTheNearestFirstAndBlendedPartsLastFromFarToNear() {
        var random = new Random(4);
        List<Mesh> shapes =
                IntStream.range(0, 40).mapToObj(i -> Mesh.box("box", 1, 1, 1)).toList();
        for (int round = 0; round < 20; round++) {
            for (int i = 0; i < 60; i++) {
                int shape = random.nextInt(shapes.size());
                int state = random.nextInt(4) == 0 ? BLENDED : DrawState.of(random.nextInt(3), 0);
                add(shapes.get(shape), 1 + shape % 5, state, 2 + random.nextInt(900));
            }

            List<Integer> parts = drawn();

            assertThat(parts).hasSameSizeAs(depths).doesNotHaveDuplicates();
            int opaque = list.end(DrawList.opaqueRange(0));
            List<Float> order = parts.stream().map(depths::get).toList();
            assertThat(order.get(0)).isEqualTo(Collections.min(order.subList(0, opaque)));
            assertThat(order.subList(opaque, order.size())).isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(parts.subList(opaque, parts.size())).allMatch(part -> states.get(part) == BLENDED);
            assertThat(batches.endBatch(DrawList.opaqueRange(0))).isLessThanOrEqualTo(3 * 5);
        }
    }
}

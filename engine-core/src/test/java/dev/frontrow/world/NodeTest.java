package dev.frontrow.world;

import static dev.frontrow.world.Puppets.GREY;
import static dev.frontrow.world.Puppets.at;
import static dev.frontrow.world.Puppets.square;
import static dev.frontrow.world.WorldProps.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Bounds;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.MorphTarget;
import dev.frontrow.scene.RayHit;
import dev.frontrow.scene.Skin;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.joml.Matrix4f;
import org.joml.Quaterniond;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class NodeTest {
    private final World world = new World();

    @Test
    void partsAreFlattenedInDoublesAndStayExactWhileANeighbourMoves() {
        Model.Builder model = Model.builder("tiles");
        ModelNode.Builder earth = model.node("Earth").translation(-6_378_137, 0, 0);
        earth.child("Tile").translation(6_378_137.125, 0, 0).add(square().build(), GREY);
        earth.child("Other");
        Instance tiles = world.add(model.build());
        tiles.node("Other").setScale(new Vector3f(2));
        assertThat(tiles.model().parts().get(0).transform().m30()).isEqualTo(0.125f);
        assertThat(tiles.bounds().center().x()).isEqualTo(0.125f);
    }

    @Test
    void aHiddenNodeIsLeftOutOfTheModelButCanBeShownWithItsLight() {
        Model.Builder model = Model.builder("room").add(square().build(), GREY, new Matrix4f().translation(9, 0, 0));
        model.node("Secret")
                .visible(false)
                .child("Door")
                .add(square().build(), GREY)
                .add(Light.point(new Vector3f(1), 1, new Vector3f()));
        Instance room = world.add(model.build());
        load(world);
        assertThat(room.model().parts()).hasSize(1);
        assertThat(world.pick(at(0, 0))).isEmpty();
        assertThat(lightPlaces()).isEmpty();

        room.node("Secret").setVisible(true);
        room.node("Secret").setTranslation(new Vector3f(0, 5, 0));
        assertThat(world.pick(at(0, 5)).flatMap(RayHit::node)).contains(room.node("Door"));
        assertThat(world.pick(at(9, 0)).orElseThrow().node()).isEmpty();
        assertThat(lightPlaces()).containsExactly(new Vector3f(0, 5, 0));
    }

    @Test
    void aCarriedInstanceMovesAndHidesWithItsNodeAndStaysWhenThatGoes() {
        Instance arm = world.add(Puppets.arm());
        Instance sword = world.add(Model.of(square().build(), GREY));
        sword.attachTo(arm.node("Hand"));
        sword.setTransform(new Matrix4f().translation(0, 20, 0));
        load(world);
        arm.animator().play("Reach").seek(1);
        arm.setTransform(new Matrix4f().translation(100, 0, 0));
        assertThat(world.pick(at(110, 20)).map(RayHit::instance)).contains(sword);

        arm.node("Arm").setVisible(false);
        assertThat(world.pick(at(110, 20))).isEmpty();
        arm.remove();
        assertThat(world.pick(at(110, 20)).map(RayHit::instance)).contains(sword);
        assertThat(sword.transform(new Matrix4f()).m30()).isEqualTo(110);
    }

    @Test
    void anInstanceCannotHangOnWhatItCarriesOrInAnotherScene() {
        Instance first = world.add(Puppets.arm());
        Instance second = world.add(Puppets.arm());
        second.attachTo(first.node("Hand"));
        assertThatThrownBy(() -> first.attachTo(second.node("Hand"))).hasMessageContaining("carries");
        assertThatThrownBy(() -> first.attachTo(new World().add(Puppets.arm()).node("Hand")))
                .hasMessageContaining("another scene");
    }

    @Test
    void aCameraFollowsItsNode() {
        Model.Builder model = Model.builder("film");
        model.node("Dolly")
                .child("Lens")
                .rotation(new Quaterniond().rotateY(Math.PI / 2))
                .camera(new Lens.Orthographic(1, 0, 9));
        Instance film = world.add(model.build(), new Matrix4f().translation(0, 2, 0));
        film.node("Dolly").setTranslation(new Vector3f(3, 0, 0));
        Camera camera = film.camera(0, new Camera());
        assertThat(camera.eye()).isEqualTo(new Vector3f(3, 2, 0));
        assertThat(camera.forward().x()).isCloseTo(-1, within(1e-6f));
        assertThat(camera.lens()).isEqualTo(film.model().cameras().get(0).lens());
        assertThatThrownBy(() -> film.camera(1, camera)).hasMessageContaining("has no camera 1. It has 1");
    }

    @Test
    void boundsHoldEverySkinnedAndMorphedVertexInAnyPose() {
        var random = new Random(3);
        Model.Builder model = Model.builder("worm");
        var joints = new ArrayList<ModelNode.Builder>();
        for (int i = 0; i < 6; i++) {
            joints.add((i == 0 ? model.node("0") : joints.get(i - 1).child("" + i))
                    .translation(1, 0, 0)
                    .scale(0.8, 1.1, 1));
        }
        Mesh mesh = Mesh.builder("worm")
                .attribute(Mesh.Attribute.POSITION, floats(random, 90))
                .jointWeights(JointWeights.of(5, random.ints(150, 0, 6).toArray(), floats(random, 150)))
                .add(MorphTarget.named("fat").with(Mesh.Attribute.POSITION, floats(random, 90)))
                .build();
        model.node("Body").skin(Skin.of(joints)).add(mesh, GREY);
        Instance worm = world.add(model.build());
        for (int pose = 0; pose < 100; pose++) {
            worm.node("" + random.nextInt(6))
                    .setRotation(new Quaternionf().rotateXYZ(random.nextFloat() * 6, random.nextFloat() * 6, 0));
            worm.node("Body").setMorphWeight("fat", random.nextFloat() * 4 - 2);
            Bounds bounds = worm.bounds();
            float[] positions = new float[90];
            mesh.attribute(Mesh.Attribute.POSITION).get(positions);
            world.parts().deformation(0).apply(positions);
            for (int i = 0; i < positions.length; i++) {
                assertThat(positions[i])
                        .isBetween(bounds.min().get(i % 3) - 1e-3f, bounds.max().get(i % 3) + 1e-3f);
            }
        }
    }

    @Test
    void aModelsBoundsAreThoseOfItsPoseAtRest() {
        Model.Builder model = Model.builder("tall");
        Mesh mesh = square().add(
                        MorphTarget.named("up").with(Mesh.Attribute.POSITION, 0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 4, 0))
                .build();
        model.node("Face").morphWeights(0.5f).add(mesh, GREY);
        assertThat(model.build().bounds()).isEqualTo(new Bounds(new Vector3f(-1, -1, 0), new Vector3f(1, 3, 0)));
    }

    @Test
    void aPoseThatOverflowsHarmsNothing() {
        Instance arm = world.add(Puppets.arm());
        Instance sword = world.add(Model.of(square().build(), GREY));
        sword.attachTo(arm.node("Hand"));
        load(world);
        arm.node("Arm").setScale(new Vector3f(Float.MAX_VALUE));
        arm.node("Hand").setScale(new Vector3f(Float.MAX_VALUE));
        assertThat(world.pick(at(0, 0)).map(RayHit::instance)).contains(sword);
    }

    @Test
    void aSkinMustHaveEveryJointThatItsMeshUses() {
        Model.Builder model = Model.builder("short");
        ModelNode.Builder node = model.node("Only");
        node.skin(Skin.of(List.of(node)))
                .add(
                        square().jointWeights(JointWeights.of(1, new int[] {0, 0, 0, 7}, new float[] {1, 1, 1, 1}))
                                .build(),
                        GREY);
        assertThatThrownBy(model::build).hasMessageContainingAll("joint 7", "'Only'");
    }

    @Test
    void clearingRemovesEveryInstanceAndCancelsWhatIsOnItsWay() {
        Instance arm = world.add(Puppets.arm());
        load(world);
        CompletableFuture<Instance> streamed = world.stream(Puppets.arm(), new Matrix4f());
        var reading = new CompletableFuture<Model>();
        CompletableFuture<Instance> unread = world.stream(reading, new Matrix4f());
        world.clear();
        reading.complete(Puppets.arm());
        load(world);
        assertThat(arm.isRemoved()).isTrue();
        assertThat(List.of(streamed, unread)).allMatch(CompletableFuture::isCancelled);
        assertThat(world.pick(at(0, 0))).isEmpty();
        var gone = new ArrayList<Integer>();
        world.assets().forgetUnused(gone::add);
        assertThat(gone).hasSize(1);
    }

    private List<Vector3f> lightPlaces() {
        var places = new ArrayList<Vector3f>();
        world.settle();
        world.shown()
                .forEachLight((light, toWorld, casts) ->
                        places.add(toWorld.transformPosition(light.position(), new Vector3f())));
        return places;
    }

    private static float[] floats(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat() * 3;
        }
        return values;
    }
}

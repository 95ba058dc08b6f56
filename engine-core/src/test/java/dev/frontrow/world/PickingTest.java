package dev.frontrow.world;

import static dev.frontrow.world.Puppets.GREY;
import static dev.frontrow.world.Puppets.at;
import static dev.frontrow.world.Puppets.square;
import static dev.frontrow.world.WorldProps.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Ray;
import dev.frontrow.scene.RayHit;
import dev.frontrow.scene.SceneNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.joml.Intersectionf;
import org.joml.Matrix4f;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class PickingTest {
    private final World world = new World();

    @Test
    void aRayFindsTheNearestOfManyTurnedBoxesAsTestingEachWould() {
        var random = new Random(5);
        Model box = Model.of(Mesh.box("box", 2, 2, 2), GREY);
        var boxes = new ArrayList<Instance>();
        for (int i = 0; i < 400; i++) {
            boxes.add(world.add(
                    box,
                    new Matrix4f()
                            .translation(random.nextFloat() * 60, random.nextFloat() * 60, random.nextFloat() * 60)
                            .rotateXYZ(random.nextFloat(), random.nextFloat(), 0)
                            .scale(random.nextBoolean() ? 1 : -2, 1, 3)));
        }
        load(world);
        int hits = 0;
        for (int i = 0; i < 200; i++) {
            Ray ray = at(random.nextFloat() * 60, random.nextFloat() * 60);
            float nearest = Float.POSITIVE_INFINITY;
            for (Instance instance : boxes) {
                Matrix4f toBox = instance.transform(new Matrix4f()).invert();
                var span = new Vector2f();
                if (Intersectionf.intersectRayAab(
                        toBox.transformPosition(ray.origin(), new Vector3f()),
                        toBox.transformDirection(ray.direction(), new Vector3f()),
                        new Vector3f(-1),
                        new Vector3f(1),
                        span)) {
                    nearest = Math.min(nearest, span.x);
                }
            }
            assertThat(world.pick(ray).map(RayHit::distance).orElse(Float.POSITIVE_INFINITY))
                    .isCloseTo(nearest, within(1e-2f));
            hits += Float.isFinite(nearest) ? 1 : 0;
        }
        assertThat(hits).isBetween(50, 190);
    }

    @Test
    void aPixelsRayGivesTheTriangleThePointAndTheNormal() {
        world.add(Model.of(square().build(), GREY), new Matrix4f().scale(1, 1, 0));
        load(world);
        for (Lens lens : List.of(new Lens.Perspective((float) Math.PI / 2, 0.1f, 9), new Lens.Orthographic(1, 0, 9))) {
            Camera camera = new Camera(lens).lookAt(new Vector3f(0, 0, 1), new Vector3f());
            RayHit hit = world.pick(camera.ray(75, 25, 200, 100)).orElseThrow();
            assertThat(hit.triangle()).isOne();
            assertThat(hit.point().distance(-0.5f, 0.5f, 0)).isLessThan(1e-5f);
            assertThat(hit.normal().z()).isEqualTo(1);
        }
    }

    @Test
    void aRayMeetsASkinnedMeshInItsCurrentPose() {
        Instance arm = world.add(Puppets.arm());
        load(world);
        assertThat(world.pick(at(9.5f, 0.9f))).isEmpty();
        arm.animator().play("Reach").seek(1);
        assertThat(world.pick(at(9.5f, 0.9f)).flatMap(RayHit::node).map(SceneNode::name))
                .contains("Sleeve");
        assertThat(world.pick(at(0, 0.9f))).isEmpty();
    }

    @Test
    void aRayMeetsUpdatedVertices() {
        Mesh mesh = square().build();
        world.add(Model.of(mesh, GREY));
        load(world);
        assertThat(world.pick(at(0, 0))).isPresent();
        world.update(mesh, Mesh.Attribute.POSITION, new float[] {9, -1, 0, 11, -1, 0, 11, 1, 0, 9, 1, 0});
        assertThat(world.pick(at(0, 0))).isEmpty();
        assertThat(world.pick(at(10, 0))).isPresent();
    }

    @Test
    void aRaySkipsBackFacesFilteredInstancesAndWhatIsBeyondItsEnd() {
        world.add(
                Model.of(square().build(), GREY),
                new Matrix4f().translation(0, 0, 2).rotateY((float) Math.PI));
        Instance player = world.add(Model.of(square().build(), GREY), new Matrix4f().translation(0, 0, 1));
        Instance wall = world.add(
                Model.of(
                        square().build(),
                        Material.builder("both").doubleSided(true).build()),
                new Matrix4f().rotateY((float) Math.PI));
        load(world);
        assertThat(world.pick(at(0, 0)).map(RayHit::instance)).contains(player);
        assertThat(world.pick(at(0, 0), instance -> !instance.equals(player)).map(RayHit::instance))
                .contains(wall);
        assertThat(world.pick(new Ray(at(0, 0).origin(), at(0, 0).direction(), 98.9f)))
                .isEmpty();
    }
}

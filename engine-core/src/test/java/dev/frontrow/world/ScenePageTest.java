package dev.frontrow.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationChannel.Interpolation;
import dev.frontrow.scene.AnimationChannel.Property;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Animator;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.RayHit;
import java.util.List;
import java.util.Optional;
import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

/** The code in docs/scene.md. */
class ScenePageTest {
    private final World scene = new World();
    private final Mesh panel = Puppets.square().build();
    private final Material wood = Puppets.GREY;

    @Test
    void aDoorIsBuiltPickedAndOpened() {
        Model.Builder house = Model.builder("house");
        house.node("Door").translation(2, 0, 0).add(panel, wood);
        float[] times = {0, 1};
        float[] turns = {0, 0, 0, 1, 0, 0.707f, 0, 0.707f};
        var swing = AnimationChannel.of("Door", Property.ROTATION, Interpolation.LINEAR, times, turns);
        Instance home =
                scene.add(house.add(AnimationClip.of("Open", List.of(swing))).build());

        WorldProps.load(scene);
        Camera camera = new Camera().lookAt(new Vector3f(2, 0, 5), new Vector3f(2, 0, 0));
        float mouseX = 50;
        float mouseY = 50;
        int width = 100;
        int height = 100;

        Optional<RayHit> hit = scene.pick(camera.ray(mouseX, mouseY, width, height));
        hit.ifPresent(found -> found.instance().setHighlight(0x60FFFF00));

        assertThat(scene.parts().highlight(0)).isEqualTo(0x60FFFF00);
        home.animator().play("Open").seek(1);
        assertThat(home.bounds().max().z()).isCloseTo(1, within(1e-3f));
    }

    @Test
    void nodesTurnAndCarry() {
        Model.Builder model = Model.builder("both");
        model.node("Wheel_FL").child("Hand_R").translation(0, 1, 0);
        Instance truck = scene.add(model.build());
        Instance knight = truck;
        Instance sword = scene.add(Model.of(panel, wood));
        var spin = new Quaternionf().rotateZ((float) Math.PI);

        truck.node("Wheel_FL").setRotation(spin);
        sword.attachTo(knight.node("Hand_R"));

        assertThat(sword.bounds().center().y()).isCloseTo(-1, within(1e-5f));
    }

    @Test
    void clipsFadeAndLayer() {
        Model.Builder model = Model.builder("fox");
        model.node("Body").child("Neck");
        model.add(Puppets.hold("Walk", 1, "Body")).add(Puppets.hold("Run", 3, "Body"));
        Instance fox =
                scene.add(model.add(Puppets.hold("Survey", 5, "Body", "Neck")).build());
        float seconds = 0.15f;

        fox.animator().play("Walk");
        fox.animator().crossFade("Run", 0.3f).setSpeed(1.2f);
        Animator head = fox.animator().addLayer("Neck");
        head.play("Survey").setLooping(false);
        scene.advance(seconds);

        assertThat(fox.node("Neck").worldTransform(new Matrix4f()).m30()).isCloseTo(2 + 5, within(1e-5f));
    }
}

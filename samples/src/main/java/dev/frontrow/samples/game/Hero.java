package dev.frontrow.samples.game;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationChannel.Interpolation;
import dev.frontrow.scene.AnimationChannel.Property;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import java.util.List;
import org.joml.Matrix4f;

/** The player's character: boxes on a skeleton, with the clips "Idle" and "Walk". A real game would call {@code Gltf.read}. */
final class Hero {
    private Hero() {}

    /** Turns a joint to and fro about X. */
    private static AnimationChannel swing(String joint, float radians, float seconds) {
        float x = (float) Math.sin(radians / 2);
        float w = (float) Math.cos(radians / 2);
        float[] times = {0, seconds / 2, seconds};
        float[] turns = {x, 0, 0, w, -x, 0, 0, w, x, 0, 0, w};
        return AnimationChannel.of(joint, Property.ROTATION, Interpolation.LINEAR, times, turns);
    }

    static Model model() {
        Model.Builder model = Model.builder("hero");
        ModelNode.Builder body = model.node("Body");
        Material shirt = Village.paint(0.75f, 0.12f, 0.08f);
        Material trousers = Village.paint(0.05f, 0.08f, 0.25f);
        limb(body.child("Chest"), 0, 1.45f, 0.5f, 0.62f, shirt);
        limb(body.child("Head"), 0, 1.8f, 0.3f, 0.32f, Village.paint(0.85f, 0.55f, 0.4f));
        for (int side = -1; side <= 1; side += 2) {
            limb(body.child("Arm" + side), side * 0.33f, 1.42f, 0.14f, 0.62f, shirt);
            limb(body.child("Leg" + side), side * 0.13f, 0.85f, 0.2f, 0.85f, trousers);
        }
        return model.add(AnimationClip.of("Idle", List.of(swing("Arm-1", 0.06f, 3), swing("Arm1", -0.06f, 3))))
                .add(AnimationClip.of(
                        "Walk",
                        List.of(
                                swing("Arm-1", 0.7f, 0.7f),
                                swing("Arm1", -0.7f, 0.7f),
                                swing("Leg-1", -0.6f, 0.7f),
                                swing("Leg1", 0.6f, 0.7f))))
                .build();
    }

    /** A box that hangs from a joint. */
    private static void limb(ModelNode.Builder joint, float x, float y, float width, float length, Material material) {
        joint.translation(x, y, 0)
                .add(Mesh.box("limb", width, length, 0.26f), material, new Matrix4f().translation(0, -length / 2, 0));
    }
}

package dev.frontrow.world;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.Ray;
import dev.frontrow.scene.Skin;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3f;

/** Models that move, built in code. */
public final class Puppets {
    public static final Material GREY = Material.builder("grey").build();

    private Puppets() {}

    /** From -1 to 1 in X and Y, facing +Z. */
    public static Mesh.Builder square() {
        return Mesh.builder("square")
                .attribute(Mesh.Attribute.POSITION, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0)
                .indices(0, 1, 2, 0, 2, 3);
    }

    /** Takes a node from X = 0 to X = {@code to} in one second. */
    public static AnimationChannel slide(String node, float to) {
        return AnimationChannel.of(
                node,
                AnimationChannel.Property.TRANSLATION,
                AnimationChannel.Interpolation.LINEAR,
                new float[] {0, 1},
                new float[] {0, 0, 0, to, 0, 0});
    }

    /** Holds the nodes at an X. */
    public static AnimationClip hold(String name, float x, String... nodes) {
        return AnimationClip.of(
                name,
                Arrays.stream(nodes)
                        .map(node -> AnimationChannel.of(
                                node,
                                AnimationChannel.Property.TRANSLATION,
                                AnimationChannel.Interpolation.STEP,
                                new float[] {0, 1},
                                new float[] {x, 0, 0, x, 0, 0}))
                        .toList());
    }

    /** A square whose top edge follows the node "Hand", which hangs on "Arm". The clip "Reach" slides the hand 10 along X. */
    public static Model arm() {
        Model.Builder model = Model.builder("arm");
        ModelNode.Builder arm = model.node("Arm");
        ModelNode.Builder hand = arm.child("Hand");
        Mesh mesh = square().jointWeights(JointWeights.of(1, new int[] {0, 0, 1, 1}, new float[] {1, 1, 1, 1}))
                .build();
        model.node("Sleeve")
                .translation(0, 0, 50)
                .skin(Skin.of(List.of(arm, hand)))
                .add(mesh, GREY);
        return model.add(AnimationClip.of("Reach", List.of(slide("Hand", 10)))).build();
    }

    /** A ray along -Z. */
    public static Ray at(float x, float y) {
        return new Ray(new Vector3f(x, y, 100), new Vector3f(0, 0, -1), Float.POSITIVE_INFINITY);
    }
}

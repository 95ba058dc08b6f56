package dev.frontrow.animation;

import dev.frontrow.scene.Skin;
import java.util.Arrays;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/** One instance's matrices for one skin, from the mesh's space to the model's. They are worked out only when asked for. */
public final class JointPalette {
    private final Skin skin;
    private final Pose pose;
    private final int key;
    private final Matrix4fc atRest;
    private Matrix4f[] matrices = {};
    private long version = -1;

    /** {@code key} is a small number that no other palette in the scene has. */
    public JointPalette(Skin skin, Pose pose, int key) {
        this.skin = skin;
        this.pose = pose;
        this.key = key;
        atRest = pose.skeleton.restInModel[skin.node(0)].mulAffine(skin.inverseBindMatrix(0), new Matrix4f());
    }

    public int key() {
        return key;
    }

    /** The first joint's matrix at rest. In a skin's bind pose, every joint has the same. */
    public Matrix4fc atRest() {
        return atRest;
    }

    /** The matrices for the pose as it was last evaluated. */
    public Matrix4fc[] matrices() {
        if (matrices.length == 0) {
            matrices = new Matrix4f[skin.jointCount()];
            Arrays.setAll(matrices, joint -> new Matrix4f());
        }
        for (int joint = 0; version != pose.version() && joint < matrices.length; joint++) {
            pose.matrix(skin.node(joint)).mulAffine(skin.inverseBindMatrix(joint), matrices[joint]);
        }
        version = pose.version();
        return matrices;
    }
}

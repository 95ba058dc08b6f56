package dev.frontrow.scene;

import java.util.List;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/** The nodes of one {@link Model} that a mesh's {@link JointWeights} refer to. Immutable. */
public final class Skin {
    static final int MAX_JOINTS = 1 << 16;

    /** The model whose nodes these are. */
    final Object owner;

    private final int[] nodes;
    private final List<Matrix4fc> inverseBindMatrices;

    private Skin(List<ModelNode.Builder> joints, List<? extends Matrix4fc> inverseBindMatrices) {
        if (joints.isEmpty() || joints.size() > MAX_JOINTS || inverseBindMatrices.size() != joints.size()) {
            throw new IllegalArgumentException("A skin needs 1 to " + MAX_JOINTS + " joints and a matrix for each, not "
                    + joints.size() + " and " + inverseBindMatrices.size());
        }
        owner = joints.get(0).modelKey();
        if (joints.stream().anyMatch(joint -> joint.modelKey() != owner)) {
            throw new IllegalArgumentException("A skin's joints must all be nodes of one model");
        }
        nodes = joints.stream().mapToInt(ModelNode.Builder::index).toArray();
        this.inverseBindMatrices =
                inverseBindMatrices.stream().map(Checks::affineCopy).toList();
    }

    /** A skin for meshes that were made in the model's space, around the joints as they stand now. */
    public static Skin of(List<ModelNode.Builder> joints) {
        return of(
                joints,
                joints.stream()
                        .map(joint -> new Matrix4f(joint.inModel().invertAffine()))
                        .toList());
    }

    /** A skin with, for each joint, the transform from the mesh's space to the joint's; copied. */
    public static Skin of(List<ModelNode.Builder> joints, List<? extends Matrix4fc> inverseBindMatrices) {
        return new Skin(joints, inverseBindMatrices);
    }

    /** How many joints there are. */
    public int jointCount() {
        return nodes.length;
    }

    /** A joint's position in {@link Model#nodes()}. */
    public int node(int joint) {
        return nodes[joint];
    }

    /** The transform from the mesh's space to a joint's. */
    public Matrix4fc inverseBindMatrix(int joint) {
        return inverseBindMatrices.get(joint);
    }
}

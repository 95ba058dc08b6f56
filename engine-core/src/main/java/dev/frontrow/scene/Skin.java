package dev.frontrow.scene;

import java.util.List;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/**
 * A skeleton for skinning: the nodes of one {@link Model} that serve as joints, each with its inverse bind matrix. The
 * indices in a mesh's {@link JointWeights} refer to this list. Immutable.
 *
 * @since 1.1
 */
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

    /**
     * Creates a skin whose bind pose is the joints' transforms at the time of this call. Use it for meshes whose
     * vertices are in model space.
     */
    public static Skin of(List<ModelNode.Builder> joints) {
        return of(
                joints,
                joints.stream()
                        .map(joint -> new Matrix4f(joint.inModel().invertAffine()))
                        .toList());
    }

    /**
     * Creates a skin with explicit inverse bind matrices.
     *
     * @param inverseBindMatrices for each joint, the transform from the mesh's space to the joint's; copied
     * @throws IllegalArgumentException unless there are 1 to 65,536 joints, all of one model, and a matrix for each
     */
    public static Skin of(List<ModelNode.Builder> joints, List<? extends Matrix4fc> inverseBindMatrices) {
        return new Skin(joints, inverseBindMatrices);
    }

    /** How many joints there are. */
    public int jointCount() {
        return nodes.length;
    }

    /** The index of a joint's node in {@link Model#nodes()}. */
    public int node(int joint) {
        return nodes[joint];
    }

    /** The transform from the mesh's space to a joint's. */
    public Matrix4fc inverseBindMatrix(int joint) {
        return inverseBindMatrices.get(joint);
    }
}

package dev.frontrow.scene;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * A {@link Mesh}'s skinning data: for each vertex, the joints that move it and the weight of each. Immutable.
 *
 * @since 1.1
 */
public final class JointWeights {
    private final int influences;
    private final int[] joints;
    private final float[] weights;
    private final int jointCount;

    private JointWeights(int influences, int[] joints, float[] weights) {
        if (influences < 1 || joints.length != weights.length || joints.length % influences != 0) {
            throw new IllegalArgumentException("Each vertex needs the same number of joints and weights, but there are "
                    + joints.length + " joints and " + weights.length + " weights for " + influences + " a vertex");
        }
        this.influences = influences;
        this.joints = joints;
        this.weights = weights;
        for (int first = 0; first < joints.length; first += influences) {
            normalise(first);
        }
        jointCount = Arrays.stream(joints).max().orElse(0) + 1;
    }

    /**
     * Creates skinning data from copies of the arrays. Each vertex's weights are normalised to a sum of 1. A vertex
     * whose weights are all 0 follows its first joint.
     *
     * @param influences how many joints and weights each vertex has
     * @param joints indices into a {@link Skin}'s list of joints, below 65,536
     * @param weights one for each entry of {@code joints}; finite and not negative
     */
    public static JointWeights of(int influences, int[] joints, float[] weights) {
        return new JointWeights(influences, joints.clone(), weights.clone());
    }

    /** How many joints and weights each vertex has. */
    public int influences() {
        return influences;
    }

    /** A read-only view of the joints, vertex after vertex. */
    public IntBuffer joints() {
        return IntBuffer.wrap(joints).asReadOnlyBuffer();
    }

    /** A read-only view of the weights, vertex after vertex. */
    public FloatBuffer weights() {
        return FloatBuffer.wrap(weights).asReadOnlyBuffer();
    }

    /** The highest joint index plus one. A {@link Skin} for this mesh needs at least this many joints. */
    public int jointCount() {
        return jointCount;
    }

    int vertexCount() {
        return joints.length / influences;
    }

    private void normalise(int first) {
        double sum = 0;
        for (int i = first; i < first + influences; i++) {
            sum += Checks.notNegative("A joint's weight", weights[i]);
        }
        for (int i = first; i < first + influences; i++) {
            weights[i] = sum > 0 ? (float) (weights[i] / sum) : i == first ? 1 : 0;
            // Exporters leave any number beside a weight of 0.
            joints[i] = weights[i] == 0 ? 0 : joints[i];
            if (joints[i] < 0 || joints[i] >= Skin.MAX_JOINTS) {
                throw new IllegalArgumentException(
                        "A joint must be from 0 to " + (Skin.MAX_JOINTS - 1) + ", not " + joints[i]);
            }
        }
    }
}

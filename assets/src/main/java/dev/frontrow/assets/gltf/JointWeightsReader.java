package dev.frontrow.assets.gltf;

import dev.frontrow.scene.JointWeights;
import java.util.ArrayList;
import java.util.List;

/** Reads a primitive's sets of JOINTS_n and WEIGHTS_n into one list of influences for each vertex. */
final class JointWeightsReader {
    private static final int PER_SET = 4;

    private final AccessorReader accessors;
    private final LoadLimits limits;
    private final WarningLog warnings;

    JointWeightsReader(AccessorReader accessors, LoadLimits limits, WarningLog warnings) {
        this.accessors = accessors;
        this.limits = limits;
        this.warnings = warnings;
    }

    /** The references to the accessors: each set's joints, then its weights. */
    static List<JsonValue> references(JsonValue attributes) {
        List<JsonValue> references = new ArrayList<>();
        for (int set = 0; attributes.get("JOINTS_" + set).present(); set++) {
            LoadLimits.check(attributes, set + 1, LoadLimits.JOINT_SETS, "sets of joints");
            references.add(attributes.get("JOINTS_" + set));
            references.add(attributes.get("WEIGHTS_" + set));
        }
        return references;
    }

    JointWeights read(List<JsonValue> references, VertexSelection vertices) {
        int sets = references.size() / 2;
        int influences = sets * PER_SET;
        long total = (long) influences * vertices.count();
        LoadLimits.check(references.get(0), total, LoadLimits.ACCESSOR_ELEMENTS, "joint weights");
        limits.keep(8 * total, references.get(0));
        limits.borrow(8 * total, references.get(0));
        int[] joints = new int[(int) total];
        float[] weights = new float[joints.length];
        for (int set = 0; set < sets; set++) {
            JsonValue jointsOfSet = references.get(2 * set);
            JsonValue weightsOfSet = references.get(2 * set + 1);
            float[] ownJoints = read(jointsOfSet, vertices, false);
            float[] ownWeights = read(weightsOfSet, vertices, true);
            for (int i = 0; i < ownJoints.length; i++) {
                int to = i / PER_SET * influences + set * PER_SET + i % PER_SET;
                weights[to] = weight(weightsOfSet, ownWeights[i]);
                // Exporters leave any number beside a weight of 0.
                boolean isJoint = ownJoints[i] >= 0 && ownJoints[i] < LoadLimits.JOINTS;
                if (weights[to] > 0 && !isJoint) {
                    throw jointsOfSet.broken("holds " + ownJoints[i] + ", which is not a joint");
                }
                joints[to] = isJoint ? (int) ownJoints[i] : 0;
            }
        }
        return JointWeights.of(influences, joints, weights);
    }

    private float[] read(JsonValue reference, VertexSelection vertices, boolean fractions) {
        vertices.check(reference, accessors.find(reference));
        float[] values =
                fractions ? accessors.floats(reference, PER_SET, true) : accessors.unscaled(reference, PER_SET);
        return vertices.gather(values, PER_SET);
    }

    private float weight(JsonValue reference, float value) {
        // A last weight that was worked out as one minus the others may be just below zero.
        if (!(value > -1e-3f && Float.isFinite(value))) {
            warnings.add(reference, "holds a weight that is negative, NaN or infinite, which was read as 0");
            return 0;
        }
        return Math.max(value, 0);
    }
}

package dev.frontrow.animation;

import dev.frontrow.geometry.VertexDeformer;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.ModelNode;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** What bends one part of one instance: its node's morph weights, and its skin. */
public final class Deformation {
    private final Mesh mesh;
    private final Pose pose;
    private final int firstWeight;
    private final @Nullable JointPalette palette;
    private final @Nullable JointBounds jointBounds;

    /** For each morph target, how far it moves any vertex. */
    private final float[] reaches;

    /** {@code palette} is for the node's skin, and null if the mesh is not skinned. */
    public Deformation(Pose pose, ModelNode node, Mesh mesh, @Nullable JointPalette palette) {
        this.mesh = mesh;
        this.pose = pose;
        this.palette = palette;
        firstWeight = pose.skeleton.weightStart(node.index());
        jointBounds = palette == null ? null : pose.skeleton.jointBounds(Objects.requireNonNull(node.skin()), mesh);
        reaches = pose.skeleton.morphReaches(mesh);
    }

    /** Whether a mesh on a node follows joints. */
    public static boolean isSkinned(ModelNode node, Mesh mesh) {
        return node.skin() != null && mesh.jointWeights() != null;
    }

    /** Whether a mesh on a node needs a deformation. */
    public static boolean appliesTo(ModelNode node, Mesh mesh) {
        return isSkinned(node, mesh) || !mesh.morphTargets().isEmpty();
    }

    /** Null unless it is skinned. */
    public @Nullable JointPalette palette() {
        return palette;
    }

    public int morphTargets() {
        return reaches.length;
    }

    public float morphWeight(int target) {
        return pose.value(firstWeight + target);
    }

    /**
     * Grows a box around the mesh's own vertices to hold the deformed ones. For a skinned mesh, the result is in the
     * model's space.
     *
     * @param moved how far the game has moved any vertex from where the mesh has it
     */
    public void bounds(float moved, Vector3f min, Vector3f max) {
        float reach = 0;
        for (int target = 0; target < reaches.length; target++) {
            reach += Math.abs(morphWeight(target)) * reaches[target];
        }
        if (jointBounds != null) {
            jointBounds.posed(pose, reach + moved, min, max);
        } else {
            min.sub(reach, reach, reach);
            max.add(reach, reach, reach);
        }
    }

    /** Deforms the mesh's positions in place, on the CPU. */
    public void apply(float[] positions) {
        for (int target = 0; target < reaches.length; target++) {
            FloatBuffer displacements = mesh.morphTargets().get(target).displacements(Mesh.Attribute.POSITION);
            VertexDeformer.morph(positions, displacements, morphWeight(target));
        }
        JointWeights weights = mesh.jointWeights();
        if (palette != null && weights != null) {
            VertexDeformer.skin(positions, weights.joints(), weights.weights(), palette.matrices());
        }
    }
}

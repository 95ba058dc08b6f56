package dev.frontrow.render.pipeline;

import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.MorphTarget;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.EnumSet;

/**
 * What a mesh has on the GPU for deform.glsl, in 32-bit words: each vertex's joints with their weights, and then each morph
 * target's displacements, vertex after vertex.
 *
 * @param influences the joints of each vertex
 * @param morphed the attributes that any target displaces. Every target has room for them all.
 */
public record DeformLayout(int vertices, int influences, int targets, VertexLayout morphed) {
    private static final int FULL_WEIGHT = 0xFFFF;

    public static DeformLayout of(Mesh mesh) {
        EnumSet<Mesh.Attribute> morphed = EnumSet.noneOf(Mesh.Attribute.class);
        for (MorphTarget target : mesh.morphTargets()) {
            Arrays.stream(Mesh.Attribute.values())
                    .filter(attribute -> target.displacements(attribute) != null && mesh.attribute(attribute) != null)
                    .forEach(morphed::add);
        }
        JointWeights weights = mesh.jointWeights();
        return new DeformLayout(
                mesh.vertexCount(),
                weights == null ? 0 : weights.influences(),
                mesh.morphTargets().size(),
                new VertexLayout(morphed));
    }

    public long bytes() {
        return vertices * ((long) influences * Integer.BYTES + (long) targets * morphed.stride());
    }

    /** Appends the data of the mesh that it was made from. */
    public void write(Mesh mesh, ByteBuffer out) {
        JointWeights influence = mesh.jointWeights();
        if (influence != null) {
            writeJoints(influence.joints(), influence.weights(), out);
        }
        for (MorphTarget target : mesh.morphTargets()) {
            morphed.write(target::displacements, vertices, out);
        }
    }

    /** Rounding the running sum, not each weight, keeps every vertex's total at exactly 1. */
    private void writeJoints(IntBuffer joints, FloatBuffer weights, ByteBuffer out) {
        for (int vertex = 0; vertex < vertices; vertex++) {
            double sum = 0;
            int given = 0;
            for (int i = 0; i < influences; i++) {
                sum += weights.get();
                int upTo =
                        i == influences - 1 ? FULL_WEIGHT : (int) Math.min(Math.round(sum * FULL_WEIGHT), FULL_WEIGHT);
                out.putInt(joints.get() | ((upTo - given) << Short.SIZE));
                given = upTo;
            }
        }
    }
}

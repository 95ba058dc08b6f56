package dev.frontrow.geometry;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** Morphs and skins positions on the CPU, as deform.glsl does on the GPU. It serves bounds and picking. */
public final class VertexDeformer {
    private VertexDeformer() {}

    /** Adds a share of a morph target's displacements, if it has any. */
    public static void morph(float[] positions, @Nullable FloatBuffer displacements, float weight) {
        for (int i = 0; displacements != null && weight != 0 && i < positions.length; i++) {
            positions[i] += weight * displacements.get(i);
        }
    }

    /** Moves each position to the weighted mean of where its joints put it. */
    public static void skin(float[] positions, IntBuffer joints, FloatBuffer weights, Matrix4fc[] palette) {
        int influences = joints.remaining() / (positions.length / 3);
        var sum = new Vector3f();
        var moved = new Vector3f();
        for (int at = 0, influence = 0; at < positions.length; at += 3) {
            sum.zero();
            for (int end = influence + influences; influence < end; influence++) {
                palette[joints.get(influence)].transformPosition(
                        positions[at], positions[at + 1], positions[at + 2], moved);
                sum.fma(weights.get(influence), moved);
            }
            positions[at] = sum.x;
            positions[at + 1] = sum.y;
            positions[at + 2] = sum.z;
        }
    }
}

package dev.frontrow.animation;

import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Skin;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Objects;
import java.util.TreeMap;
import org.joml.Matrix4fc;
import org.joml.Vector3f;

/**
 * For each joint that moves any of a mesh, a box in the joint's space around those vertices. A skinned vertex is a mean
 * of where its joints put it, so the box around all the posed boxes holds the mesh, and no vertex need be skinned for it.
 */
final class JointBounds {
    /** The centre, half the size, and the most that the inverse bind matrix stretches a displacement. */
    private static final int STRIDE = 7;

    private final int[] nodes;
    private final float[] boxes;

    JointBounds(Skin skin, Mesh mesh) {
        JointWeights influence = Objects.requireNonNull(mesh.jointWeights());
        FloatBuffer positions = Objects.requireNonNull(mesh.attribute(Mesh.Attribute.POSITION));
        IntBuffer joints = influence.joints();
        FloatBuffer weights = influence.weights();
        var corners = new TreeMap<Integer, Vector3f[]>();
        var point = new Vector3f();
        for (int i = 0; i < joints.limit(); i++) {
            if (weights.get(i) > 0) {
                int at = i / influence.influences() * 3;
                skin.inverseBindMatrix(joints.get(i))
                        .transformPosition(positions.get(at), positions.get(at + 1), positions.get(at + 2), point);
                Vector3f[] box = corners.computeIfAbsent(
                        joints.get(i), joint -> new Vector3f[] {new Vector3f(point), new Vector3f(point)});
                box[0].min(point);
                box[1].max(point);
            }
        }
        nodes = corners.keySet().stream().mapToInt(skin::node).toArray();
        FloatBuffer out = FloatBuffer.allocate(nodes.length * STRIDE);
        corners.forEach((joint, box) -> {
            Vector3f half = box[1].sub(box[0]).mul(0.5f);
            Vector3f center = box[0].add(half);
            out.put(new float[] {center.x, center.y, center.z, half.x, half.y, half.z});
            out.put(skin.inverseBindMatrix(joint).getScale(point).length());
        });
        boxes = out.array();
    }

    /** Writes the corners of the box in the model's space, for vertices that are displaced by at most so much. */
    void posed(Pose pose, float displacement, Vector3f min, Vector3f max) {
        float lowX = Float.POSITIVE_INFINITY;
        float lowY = Float.POSITIVE_INFINITY;
        float lowZ = Float.POSITIVE_INFINITY;
        float highX = Float.NEGATIVE_INFINITY;
        float highY = Float.NEGATIVE_INFINITY;
        float highZ = Float.NEGATIVE_INFINITY;
        for (int i = 0, at = 0; i < nodes.length; i++, at += STRIDE) {
            Matrix4fc m = pose.matrix(nodes[i]);
            float x = m.m00() * boxes[at] + m.m10() * boxes[at + 1] + m.m20() * boxes[at + 2] + m.m30();
            float y = m.m01() * boxes[at] + m.m11() * boxes[at + 1] + m.m21() * boxes[at + 2] + m.m31();
            float z = m.m02() * boxes[at] + m.m12() * boxes[at + 1] + m.m22() * boxes[at + 2] + m.m32();
            float margin = displacement * boxes[at + 6];
            float a = boxes[at + 3] + margin;
            float b = boxes[at + 4] + margin;
            float c = boxes[at + 5] + margin;
            float halfX = Math.abs(m.m00()) * a + Math.abs(m.m10()) * b + Math.abs(m.m20()) * c;
            float halfY = Math.abs(m.m01()) * a + Math.abs(m.m11()) * b + Math.abs(m.m21()) * c;
            float halfZ = Math.abs(m.m02()) * a + Math.abs(m.m12()) * b + Math.abs(m.m22()) * c;
            lowX = Math.min(lowX, x - halfX);
            lowY = Math.min(lowY, y - halfY);
            lowZ = Math.min(lowZ, z - halfZ);
            highX = Math.max(highX, x + halfX);
            highY = Math.max(highY, y + halfY);
            highZ = Math.max(highZ, z + halfZ);
        }
        min.set(lowX, lowY, lowZ);
        max.set(highX, highY, highZ);
    }
}

package dev.frontrow.world;

import dev.frontrow.scene.Model;
import java.util.Objects;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/** An instance's transform to the world. It is the instance's base class and held in fields, so that a move touches one object. */
abstract class InstanceTransform {
    /** No coordinate or factor is larger, so the product of two never overflows. */
    static final float LARGEST = 0x1p50f;

    private float m00;
    private float m01;
    private float m02;
    private float m10;
    private float m11;
    private float m12;
    private float m20;
    private float m21;
    private float m22;
    private float m30;
    private float m31;
    private float m32;

    /** Whether a transform is finite, within {@link #LARGEST}, and affine. */
    static boolean isUsable(Matrix4fc m) {
        // One sum finds NaN, infinity and excess alike.
        float magnitude = (Math.abs(m.m00()) + Math.abs(m.m01()) + Math.abs(m.m02()))
                + (Math.abs(m.m10()) + Math.abs(m.m11()) + Math.abs(m.m12()))
                + (Math.abs(m.m20()) + Math.abs(m.m21()) + Math.abs(m.m22()))
                + (Math.abs(m.m30()) + Math.abs(m.m31()) + Math.abs(m.m32()));
        // Inverting an affine matrix leaves rounding in its last row.
        float skew = Math.abs(m.m03()) + Math.abs(m.m13()) + Math.abs(m.m23()) + Math.abs(m.m33() - 1);
        return magnitude <= LARGEST && skew <= 1e-4f;
    }

    static Matrix4fc checked(Matrix4fc transform, Model model) {
        if (!isUsable(Objects.requireNonNull(transform, "transform"))) {
            throw new IllegalArgumentException("The transform of '" + model.name()
                    + "' must be finite (below 1e15) and affine, not\n" + transform);
        }
        return transform;
    }

    final Matrix4f read(Matrix4f dest) {
        return dest.set(m00, m01, m02, 0, m10, m11, m12, 0, m20, m21, m22, 0, m30, m31, m32, 1);
    }

    final void transformBox(float[] boxes, int at, float[] dest) {
        float x = boxes[at];
        float y = boxes[at + 1];
        float z = boxes[at + 2];
        float halfX = boxes[at + 3];
        float halfY = boxes[at + 4];
        float halfZ = boxes[at + 5];
        dest[0] = m00 * x + m10 * y + m20 * z + m30;
        dest[1] = m01 * x + m11 * y + m21 * z + m31;
        dest[2] = m02 * x + m12 * y + m22 * z + m32;
        dest[3] = Math.abs(m00) * halfX + Math.abs(m10) * halfY + Math.abs(m20) * halfZ;
        dest[4] = Math.abs(m01) * halfX + Math.abs(m11) * halfY + Math.abs(m21) * halfZ;
        dest[5] = Math.abs(m02) * halfX + Math.abs(m12) * halfY + Math.abs(m22) * halfZ;
    }

    final void write(Matrix4fc m) {
        m00 = m.m00();
        m01 = m.m01();
        m02 = m.m02();
        m10 = m.m10();
        m11 = m.m11();
        m12 = m.m12();
        m20 = m.m20();
        m21 = m.m21();
        m22 = m.m22();
        m30 = m.m30();
        m31 = m.m31();
        m32 = m.m32();
    }
}

package dev.frontrow.world;

import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Model;
import java.util.Objects;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/** An {@link Instance}. The transform is held in fields, so that a move touches one object. */
final class SceneInstance implements Instance {
    /** No coordinate or factor is larger, so the product of two never overflows. */
    static final float LARGEST = 0x1p50f;

    private final World world;
    private final Model model;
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

    int firstPart = PartTable.END;
    /** Whether all its assets have loaded. */
    boolean admitted;

    boolean hidden;
    boolean removed;

    SceneInstance(World world, Model model, Matrix4fc transform) {
        this.world = world;
        this.model = model;
        write(Objects.requireNonNull(transform, "transform"));
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public void setTransform(Matrix4fc transform) {
        checkUsable();
        write(transform);
        if (admitted && !hidden) {
            world.move(this);
        }
    }

    @Override
    public Matrix4f transform(Matrix4f dest) {
        return read(dest);
    }

    @Override
    public void setVisible(boolean visible) {
        checkUsable();
        if (hidden == visible) {
            hidden = !visible;
            if (admitted) {
                world.setShown(this, visible);
            }
        }
    }

    @Override
    public boolean isVisible() {
        return !hidden && !removed;
    }

    @Override
    public boolean isRemoved() {
        return removed;
    }

    @Override
    public void remove() {
        if (!removed) {
            world.checkUsable();
            world.remove(this);
        }
    }

    Matrix4f read(Matrix4f dest) {
        return dest.set(m00, m01, m02, 0, m10, m11, m12, 0, m20, m21, m22, 0, m30, m31, m32, 1);
    }

    void transformBox(float[] boxes, int at, float[] dest) {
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

    private void checkUsable() {
        world.checkUsable();
        if (removed) {
            throw new IllegalStateException("This instance of '" + model.name() + "' has been removed");
        }
    }

    private void write(Matrix4fc m) {
        // One sum finds NaN, infinity and excess alike.
        float magnitude = (Math.abs(m.m00()) + Math.abs(m.m01()) + Math.abs(m.m02()))
                + (Math.abs(m.m10()) + Math.abs(m.m11()) + Math.abs(m.m12()))
                + (Math.abs(m.m20()) + Math.abs(m.m21()) + Math.abs(m.m22()))
                + (Math.abs(m.m30()) + Math.abs(m.m31()) + Math.abs(m.m32()));
        // Inverting an affine matrix leaves rounding in its last row.
        float skew = Math.abs(m.m03()) + Math.abs(m.m13()) + Math.abs(m.m23()) + Math.abs(m.m33() - 1);
        if (!(magnitude <= LARGEST && skew <= 1e-4f)) {
            throw new IllegalArgumentException(
                    "The transform of '" + model.name() + "' must be finite (below 1e15) and affine, not\n" + m);
        }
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

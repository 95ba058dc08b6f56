package dev.frontrow.scene;

import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * A node's transform at rest, in the parts that animation can change.
 *
 * @param exact the matrix that the parts were taken from, if there was one. It may have shear, which they cannot hold.
 */
record LocalTransform(
        Vector3dc translation,
        Quaterniondc rotation,
        Vector3dc scale,
        @Nullable Matrix4dc exact) {
    static final LocalTransform IDENTITY = of(new Vector3d(), new Quaterniond(), new Vector3d(1));

    static LocalTransform of(Vector3dc translation, Quaterniondc rotation, Vector3dc scale) {
        if (!translation.isFinite() || !rotation.isFinite() || !scale.isFinite()) {
            throw new IllegalArgumentException("A node's translation, rotation and scale must be finite, not "
                    + translation + ", " + rotation + " and " + scale);
        }
        return new LocalTransform(translation, rotation, scale, null);
    }

    static LocalTransform of(Matrix4dc matrix) {
        if (!matrix.isFinite() || !matrix.isAffine()) {
            throw new IllegalArgumentException("A transform must be finite and affine, not\n" + matrix);
        }
        Vector3d scale = matrix.getScale(new Vector3d());
        scale.x *= matrix.determinant3x3() < 0 ? -1 : 1;
        Quaterniond rotation = new Matrix3d(matrix)
                .scale(1 / scale.x, 1 / scale.y, 1 / scale.z)
                .getNormalizedRotation(new Quaterniond())
                .normalize();
        return new LocalTransform(
                matrix.getTranslation(new Vector3d()),
                // A matrix that flattens has no one rotation.
                rotation.isFinite() ? rotation : rotation.identity(),
                scale,
                new Matrix4d(matrix).determineProperties());
    }

    Matrix4d get(Matrix4d dest) {
        return exact != null ? dest.set(exact) : dest.translationRotateScale(translation, rotation, scale);
    }
}

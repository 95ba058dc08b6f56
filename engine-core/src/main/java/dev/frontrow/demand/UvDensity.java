package dev.frontrow.demand;

import dev.frontrow.scene.Mesh;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.joml.Matrix3x2fc;
import org.joml.Vector2f;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * How far one set of texture coordinates is stretched over a mesh: the length that a whole unit of U, and of V, spans.
 * The more a texture is stretched, the finer the mip level that it needs.
 *
 * <p>The most stretched triangle decides, leaving out the most stretched fiftieth of the surface. Most meshes have a few
 * slivers with collapsed coordinates, which would otherwise ask for the finest level from any distance.
 */
final class UvDensity {
    /** For coordinates that are missing or collapsed, and for points and lines. */
    static final UvDensity UNKNOWN = new UvDensity();

    /** A larger mesh is sampled, so that measuring it never holds up a frame. */
    private static final int MOST_TRIANGLES = 1024;

    private static final double IGNORED_SHARE = 0.02;

    /** The derivatives of the position by U and by V, on one triangle. */
    private record Triangle(Vector3f alongU, Vector3f alongV, double area) {
        float stretch() {
            float sum = alongU.lengthSquared() + alongV.lengthSquared();
            return Float.isNaN(sum) ? Float.POSITIVE_INFINITY : sum;
        }
    }

    /** The span of one coordinate, as a length and along each axis, since an instance can scale each axis apart. */
    private static final class Span {
        final Vector3f byAxis = new Vector3f();
        float length;

        void include(Vector3f derivative) {
            length = Math.max(length, derivative.length());
            byAxis.max(derivative.absolute());
        }

        /** Both are upper bounds. The first is exact for a box, and the second for a flat rectangle. */
        float scaled(Vector3fc scale) {
            return Math.min(
                    length * scale.get(scale.maxComponent()),
                    Vector3f.length(byAxis.x * scale.x(), byAxis.y * scale.y(), byAxis.z * scale.z()));
        }
    }

    private final Span u = new Span();
    private final Span v = new Span();

    private UvDensity() {}

    static UvDensity of(Mesh mesh, Mesh.Attribute coordinates) {
        List<Triangle> triangles = sample(mesh, coordinates);
        triangles.sort(Comparator.comparingDouble(Triangle::stretch));
        double left = triangles.stream().mapToDouble(Triangle::area).sum() * (1 - IGNORED_SHARE);
        var density = new UvDensity();
        for (int i = 0; i < triangles.size() && left > 0; i++) {
            Triangle triangle = triangles.get(i);
            if (Float.isInfinite(triangle.stretch())) {
                return UNKNOWN;
            }
            density.u.include(triangle.alongU);
            density.v.include(triangle.alongV);
            left -= triangle.area;
        }
        return triangles.isEmpty() ? UNKNOWN : density;
    }

    /**
     * The fewest texels that lie along one unit of the world, or NaN if that cannot be known.
     *
     * @param scale of the mesh, along each of its axes
     */
    float texelsPerUnit(Vector3fc scale, Matrix3x2fc uvTransform, int width, int height) {
        float alongU = Vector2f.length(uvTransform.m00() * width, uvTransform.m01() * height) / u.scaled(scale);
        float alongV = Vector2f.length(uvTransform.m10() * width, uvTransform.m11() * height) / v.scaled(scale);
        // A side of one texel, as in a gradient, is as sharp in every level.
        float fewest = height == 1 ? alongU : width == 1 ? alongV : Math.min(alongU, alongV);
        return this == UNKNOWN || !(fewest > 0) ? Float.NaN : fewest;
    }

    private static List<Triangle> sample(Mesh mesh, Mesh.Attribute coordinates) {
        var triangles = new ArrayList<Triangle>();
        FloatBuffer positions = Objects.requireNonNull(mesh.attribute(Mesh.Attribute.POSITION));
        FloatBuffer uvs = mesh.attribute(coordinates);
        IntBuffer indices = mesh.indices();
        int count = Math.min(mesh.triangleCount(), MOST_TRIANGLES);
        for (int i = 0; uvs != null && i < count; i++) {
            int first = (int) ((long) i * mesh.triangleCount() / count) * 3;
            int a = indices == null ? first : indices.get(first);
            int b = indices == null ? first + 1 : indices.get(first + 1);
            int c = indices == null ? first + 2 : indices.get(first + 2);
            Vector3f toB = edge(positions, a, b);
            Vector3f toC = edge(positions, a, c);
            float uB = uvs.get(2 * b) - uvs.get(2 * a);
            float vB = uvs.get(2 * b + 1) - uvs.get(2 * a + 1);
            float uC = uvs.get(2 * c) - uvs.get(2 * a);
            float vC = uvs.get(2 * c + 1) - uvs.get(2 * a + 1);
            float determinant = uB * vC - uC * vB;
            double area = new Vector3d(toB).cross(toC.x, toC.y, toC.z).length();
            if (area > 0) {
                triangles.add(new Triangle(
                        new Vector3f(toB).mul(vC).fma(-vB, toC).div(determinant),
                        new Vector3f(toC).mul(uB).fma(-uC, toB).div(determinant),
                        area));
            }
        }
        return triangles;
    }

    private static Vector3f edge(FloatBuffer positions, int from, int to) {
        return new Vector3f(
                positions.get(3 * to) - positions.get(3 * from),
                positions.get(3 * to + 1) - positions.get(3 * from + 1),
                positions.get(3 * to + 2) - positions.get(3 * from + 2));
    }
}

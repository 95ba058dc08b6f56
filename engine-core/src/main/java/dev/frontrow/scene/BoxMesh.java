package dev.frontrow.scene;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.joml.Vector3f;

/** The geometry of {@link Mesh#box}. */
final class BoxMesh {
    private static final int[][] NORMALS = {{0, 0, 1}, {0, 0, -1}, {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}};
    private static final int[][] CORNER_UVS = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    private static final int[] QUAD = {0, 1, 2, 0, 2, 3};

    private BoxMesh() {}

    static Mesh build(String name, float width, float height, float depth) {
        var size = new Vector3f(
                Checks.notNegative("Width", width),
                Checks.notNegative("Height", height),
                Checks.notNegative("Depth", depth));
        var positions = FloatBuffer.allocate(72);
        var normals = FloatBuffer.allocate(72);
        var uvs = FloatBuffer.allocate(48);
        var indices = IntBuffer.allocate(36);
        for (int[] axis : NORMALS) {
            var normal = new Vector3f(axis[0], axis[1], axis[2]);
            var up = axis[1] == 0 ? new Vector3f(0, 1, 0) : new Vector3f(0, 0, -axis[1]);
            var right = new Vector3f(up).cross(normal);
            for (int corner : QUAD) {
                indices.put(positions.position() / 3 + corner);
            }
            for (int[] uv : CORNER_UVS) {
                Vector3f point = new Vector3f(normal)
                        .mul(0.5f)
                        .fma(uv[0] - 0.5f, right)
                        .fma(0.5f - uv[1], up)
                        .mul(size);
                positions.put(point.x).put(point.y).put(point.z);
                normals.put(normal.x).put(normal.y).put(normal.z);
                uvs.put(uv[0]).put(uv[1]);
            }
        }
        return Mesh.builder(name)
                .attribute(Mesh.Attribute.POSITION, positions.array())
                .attribute(Mesh.Attribute.NORMAL, normals.array())
                .attribute(Mesh.Attribute.UV0, uvs.array())
                .indices(indices.array())
                .build();
    }
}

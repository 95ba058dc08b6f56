package dev.frontrow.samples.city;

import dev.frontrow.scene.Mesh;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A small mesh of flat faces, each given as four corners, anticlockwise. */
final class Quads {
    private static final int MOST_CORNERS = 128;
    private static final int[] TRIANGLES = {0, 1, 2, 0, 2, 3};

    private final FloatBuffer positions = FloatBuffer.allocate(MOST_CORNERS * 3);
    private final FloatBuffer uvs = FloatBuffer.allocate(MOST_CORNERS * 2);

    Quads corner(float x, float y, float z, float u, float v) {
        positions.put(x).put(y).put(z);
        uvs.put(u).put(v);
        return this;
    }

    Mesh build(String name) {
        int faces = uvs.position() / 8;
        return Mesh.builder(name)
                .attribute(Mesh.Attribute.POSITION, Arrays.copyOf(positions.array(), positions.position()))
                .attribute(Mesh.Attribute.UV0, Arrays.copyOf(uvs.array(), uvs.position()))
                .indices(IntStream.range(0, faces * 6)
                        .map(i -> i / 6 * 4 + TRIANGLES[i % 6])
                        .toArray())
                .build();
    }
}

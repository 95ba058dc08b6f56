package dev.frontrow.samples.tutorial;

import dev.frontrow.scene.Mesh;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a glTF character: one red mesh of boxes, skinned to a body and two legs, with the clips "Idle" and "Walk". */
final class BoxFigure {
    /** For each box: its joint, its middle's X and Y in that joint's space, and its width and height. */
    private static final float[][] BOXES = {
        {0, 0, 1.15f, 0.5f, 0.65f},
        {0, 0, 1.65f, 0.28f, 0.3f},
        {0, -0.34f, 1.15f, 0.13f, 0.6f},
        {0, 0.34f, 1.15f, 0.13f, 0.6f},
        {1, 0, -0.42f, 0.2f, 0.85f},
        {2, 0, -0.42f, 0.2f, 0.85f}
    };

    private static final int VERTICES = 36 * BOXES.length;
    private static final int VERTEX_BYTES = 32;

    private static final String JSON = """
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 3]}],
             "nodes": [{"name": "Body", "children": [1, 2]}, {"name": "Left", "translation": [0.13, 0.85, 0]},
                       {"name": "Right", "translation": [-0.13, 0.85, 0]}, {"mesh": 0, "skin": 0}],
             "skins": [{"joints": [0, 1, 2]}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}, "material": 0}]}],
             "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.8, 0.05, 0.03, 1], "metallicFactor": 0}}],
             "animations": [
               {"name": "Idle", "samplers": [{"input": 3, "output": 6}],
                "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}]},
               {"name": "Walk", "samplers": [{"input": 3, "output": 4}, {"input": 3, "output": 5}],
                "channels": [{"sampler": 0, "target": {"node": 1, "path": "rotation"}},
                             {"sampler": 1, "target": {"node": 2, "path": "rotation"}}]}],
             "accessors": [
               {"bufferView": 0, "componentType": 5126, "count": %1$d, "type": "VEC3",
                "min": [-0.405, -0.845, -0.125], "max": [0.405, 1.8, 0.125]},
               {"bufferView": 0, "byteOffset": 12, "componentType": 5121, "count": %1$d, "type": "VEC4"},
               {"bufferView": 0, "byteOffset": 16, "componentType": 5126, "count": %1$d, "type": "VEC4"},
               {"bufferView": 1, "componentType": 5126, "count": 3, "type": "SCALAR", "min": [0], "max": [1]},
               {"bufferView": 1, "byteOffset": 12, "componentType": 5126, "count": 3, "type": "VEC4"},
               {"bufferView": 1, "byteOffset": 60, "componentType": 5126, "count": 3, "type": "VEC4"},
               {"bufferView": 1, "byteOffset": 108, "componentType": 5126, "count": 3, "type": "VEC4"}],
             "bufferViews": [{"buffer": 0, "byteLength": %2$d, "byteStride": 32},
                             {"buffer": 0, "byteOffset": %2$d, "byteLength": 156}],
             "buffers": [{"uri": "figure.bin", "byteLength": %3$d}]}
            """;

    private BoxFigure() {}

    /** Returns the .gltf file. */
    static Path write(Path folder) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(VERTICES * VERTEX_BYTES + 156).order(ByteOrder.LITTLE_ENDIAN);
        for (float[] box : BOXES) {
            putBox(data, (int) box[0], box[1], box[2], Mesh.box("box", box[3], box[4], 0.25f));
        }
        data.putFloat(0).putFloat(0.5f).putFloat(1);
        for (float swing : new float[] {0.5f, -0.5f, 0.02f}) {
            for (float angle : new float[] {swing, -swing, swing}) {
                data.putFloat((float) Math.sin(angle / 2)).putLong(0).putFloat((float) Math.cos(angle / 2));
            }
        }
        Files.write(folder.resolve("figure.bin"), data.array());
        return Files.writeString(
                folder.resolve("figure.gltf"), JSON.formatted(VERTICES, VERTICES * VERTEX_BYTES, data.capacity()));
    }

    private static void putBox(ByteBuffer data, int joint, float x, float y, Mesh box) {
        FloatBuffer positions = box.attribute(Mesh.Attribute.POSITION);
        IntBuffer indices = box.indices();
        while (indices.hasRemaining()) {
            int at = 3 * indices.get();
            data.putFloat(x + positions.get(at)).putFloat(y + positions.get(at + 1));
            data.putFloat(positions.get(at + 2)).putInt(joint);
            data.putFloat(1).putFloat(0).putFloat(0).putFloat(0);
        }
    }
}

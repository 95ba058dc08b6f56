package dev.frontrow.assets.gltf;

import java.util.Arrays;
import java.util.function.Consumer;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Quaternionf;

/** Says where in a node's space its mesh is drawn: once, or at each instance of EXT_mesh_gpu_instancing. */
final class GpuInstances {
    private static final String[] ATTRIBUTES = {"TRANSLATION", "ROTATION", "SCALE"};
    private static final Matrix4fc IDENTITY = new Matrix4f();

    private final AccessorReader accessors;

    GpuInstances(AccessorReader accessors) {
        this.accessors = accessors;
    }

    /** How many places {@link #forEach} will give. */
    int count(JsonValue node) {
        JsonValue attributes = node.extension(GltfExtensions.INSTANCING).get("attributes");
        int count = -1;
        for (int i = 0; attributes.present() && i < ATTRIBUTES.length; i++) {
            JsonValue reference = attributes.get(ATTRIBUTES[i]);
            if (reference.present()) {
                int own = AccessorReader.count(accessors.find(reference));
                if (count >= 0 && own != count) {
                    throw reference.broken("has " + own + " instances, but the attribute before it has " + count);
                }
                count = own;
            }
        }
        return count < 0 ? 1 : count;
    }

    /** Gives each transform to the node's space, in a matrix that is valid only during the call. */
    void forEach(JsonValue node, Consumer<Matrix4fc> action) {
        JsonValue attributes = node.extension(GltfExtensions.INSTANCING).get("attributes");
        if (!attributes.present()) {
            action.accept(IDENTITY);
            return;
        }
        int count = count(node);
        float[] moves = read(attributes.get("TRANSLATION"), 3, count, 0);
        float[] turns = read(attributes.get("ROTATION"), 4, count, 0);
        float[] scales = read(attributes.get("SCALE"), 3, count, 1);
        var place = new Matrix4f();
        var turn = new Quaternionf();
        for (int i = 0; i < count; i++) {
            turn.set(NodeHierarchy.rotation(turns[4 * i], turns[4 * i + 1], turns[4 * i + 2], turns[4 * i + 3]));
            place.rotation(turn)
                    .scale(scales[3 * i], scales[3 * i + 1], scales[3 * i + 2])
                    .setTranslation(moves[3 * i], moves[3 * i + 1], moves[3 * i + 2]);
            if (!place.isFinite()) {
                throw attributes.broken("gives instance " + i + " a transform that is not finite");
            }
            action.accept(place);
        }
    }

    private float[] read(JsonValue reference, int width, int count, float fallback) {
        if (reference.present()) {
            return accessors.floats(reference, width, false);
        }
        float[] values = new float[width * count];
        Arrays.fill(values, fallback);
        return values;
    }
}

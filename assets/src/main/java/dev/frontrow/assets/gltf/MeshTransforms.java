package dev.frontrow.assets.gltf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Says where a node's mesh is drawn: at the node, at its skeleton, or at each of its GPU instances. */
final class MeshTransforms {
    private static final String[] INSTANCE_ATTRIBUTES = {"TRANSLATION", "ROTATION", "SCALE"};

    private final JsonValue skins;
    private final NodeHierarchy hierarchy;
    private final AccessorReader accessors;
    private final Map<Integer, Matrix4dc> bindPoses = new HashMap<>();

    MeshTransforms(JsonValue root, NodeHierarchy hierarchy, AccessorReader accessors) {
        skins = root.get("skins");
        this.hierarchy = hierarchy;
        this.accessors = accessors;
    }

    /** How many places {@link #forEach} will give. */
    int count(JsonValue node) {
        JsonValue attributes = node.extension(GltfExtensions.INSTANCING).get("attributes");
        int count = -1;
        for (int i = 0; attributes.present() && i < INSTANCE_ATTRIBUTES.length; i++) {
            JsonValue reference = attributes.get(INSTANCE_ATTRIBUTES[i]);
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

    /** Gives each transform to the file's space, in a matrix that is valid only during the call. */
    void forEach(JsonValue node, Consumer<Matrix4dc> action) {
        JsonValue skin = node.get("skin");
        Matrix4dc world = skin.present()
                ? bindPoses.computeIfAbsent(skin.in(skins).index(), index -> bindPose(skins.at(index)))
                : hierarchy.world(node);
        JsonValue attributes = node.extension(GltfExtensions.INSTANCING).get("attributes");
        if (!attributes.present()) {
            action.accept(world);
            return;
        }
        int count = count(node);
        float[] translations = read(attributes.get("TRANSLATION"), 3, count, 0);
        float[] rotations = read(attributes.get("ROTATION"), 4, count, 0);
        float[] scales = read(attributes.get("SCALE"), 3, count, 1);
        var place = new Matrix4d();
        for (int i = 0; i < count; i++) {
            if (!world.mul(
                            NodeHierarchy.compose(
                                    element(translations, i, 3),
                                    element(rotations, i, 4),
                                    element(scales, i, 3),
                                    place),
                            place)
                    .isFinite()) {
                throw attributes.broken("gives instance " + i + " a transform that is not finite");
            }
            action.accept(place);
        }
    }

    private static double[] element(float[] values, int index, int width) {
        double[] element = new double[width];
        Arrays.setAll(element, i -> values[index * width + i]);
        return element;
    }

    private float[] read(JsonValue reference, int width, int count, float fallback) {
        if (reference.present()) {
            return accessors.floats(reference, width, false);
        }
        float[] values = new float[width * count];
        Arrays.fill(values, fallback);
        return values;
    }

    /**
     * A skinned mesh ignores its own node and follows its joints. At rest, every joint undoes its inverse bind matrix
     * to the same transform, so the first can speak for them all.
     */
    private Matrix4dc bindPose(JsonValue skin) {
        JsonValue joints = skin.get("joints");
        if (joints.size() == 0) {
            throw skin.broken("has no joints");
        }
        var pose = new Matrix4d(hierarchy.world(hierarchy.find(joints.at(0))));
        JsonValue inverses = skin.get("inverseBindMatrices");
        if (inverses.present()) {
            // An empty accessor is padded to zeros here, which are refused as not affine.
            pose.mul(NodeHierarchy.affine(
                    inverses, element(Arrays.copyOf(accessors.floats(inverses, 16, false), 16), 0, 16)));
        }
        if (!pose.isFinite()) {
            throw skin.broken("has a bind pose that is not finite");
        }
        return pose;
    }
}

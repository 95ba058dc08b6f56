package dev.frontrow.assets.gltf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/** Says where a node's mesh is drawn: at the node, at its skeleton, or at each of its GPU instances. */
final class MeshTransforms {
    private static final String[] INSTANCE_ATTRIBUTES = {"TRANSLATION", "ROTATION", "SCALE"};

    private final JsonValue skins;
    private final NodeHierarchy hierarchy;
    private final AccessorReader accessors;
    private final Map<Integer, Matrix4fc> bindPoses = new HashMap<>();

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

    /** Gives each transform to the world, in a matrix that is valid only during the call. */
    void forEach(JsonValue node, Consumer<Matrix4fc> action) {
        JsonValue skin = node.get("skin");
        Matrix4fc world = skin.present()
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
        var place = new Matrix4f();
        for (int i = 0; i < count; i++) {
            if (!world.mul(NodeHierarchy.compose(translations, rotations, scales, i, place), place)
                    .isFinite()) {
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

    /**
     * A skinned mesh ignores its own node and follows its joints. At rest, every joint undoes its inverse bind matrix
     * to the same transform, so the first can speak for them all.
     */
    private Matrix4fc bindPose(JsonValue skin) {
        JsonValue joints = skin.get("joints");
        if (joints.size() == 0) {
            throw skin.broken("has no joints");
        }
        var pose = new Matrix4f(hierarchy.world(hierarchy.find(joints.at(0))));
        JsonValue inverses = skin.get("inverseBindMatrices");
        if (inverses.present()) {
            // An empty accessor is padded to zeros here, which are refused as not affine.
            pose.mul(NodeHierarchy.affine(inverses, Arrays.copyOf(accessors.floats(inverses, 16, false), 16)));
        }
        if (!pose.isFinite()) {
            throw skin.broken("has a bind pose that is not finite");
        }
        return pose;
    }
}

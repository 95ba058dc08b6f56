package dev.frontrow.assets.gltf;

import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.Skin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/** Reads each skin once, when it is first used. */
final class SkinReader {
    private static final int JOINT_BYTES = 96;
    private static final Matrix4fc IDENTITY = new Matrix4f();

    private final JsonValue skins;
    private final NodeHierarchy hierarchy;
    private final AccessorReader accessors;
    private final LoadLimits limits;
    private final WarningLog warnings;
    private final Map<Integer, List<Matrix4fc>> inverseBinds = new HashMap<>();
    private final Map<Integer, Skin> made = new HashMap<>();

    SkinReader(
            JsonValue root, NodeHierarchy hierarchy, AccessorReader accessors, LoadLimits limits, WarningLog warnings) {
        skins = root.get("skins");
        this.hierarchy = hierarchy;
        this.accessors = accessors;
        this.limits = limits;
        this.warnings = warnings;
    }

    /** The skin whose index {@code reference} is, with the model's node for each of the file's joints. */
    Skin of(JsonValue reference, Function<JsonValue, ModelNode.Builder> modelNodes) {
        JsonValue skin = reference.in(skins);
        return made.computeIfAbsent(skin.index(), index -> {
            List<Matrix4fc> matrices = inverseBinds(skin);
            List<ModelNode.Builder> joints = new ArrayList<>(matrices.size());
            for (int i = 0; i < matrices.size(); i++) {
                joints.add(modelNodes.apply(hierarchy.find(skin.get("joints").at(i))));
            }
            return Skin.of(joints, matrices);
        });
    }

    /** From a skinned mesh's space to the file's. In the bind pose, the first joint can speak for them all. */
    Matrix4dc bindPose(JsonValue reference) {
        JsonValue skin = reference.in(skins);
        Matrix4fc inverse = inverseBinds(skin).get(0);
        return hierarchy.world(hierarchy.find(skin.get("joints").at(0))).mul(inverse, new Matrix4d());
    }

    private List<Matrix4fc> inverseBinds(JsonValue skin) {
        return inverseBinds.computeIfAbsent(skin.index(), index -> readInverseBinds(skin));
    }

    private List<Matrix4fc> readInverseBinds(JsonValue skin) {
        int joints = skin.get("joints").size();
        if (joints == 0) {
            throw skin.broken("has no joints");
        }
        LoadLimits.check(skin, joints, LoadLimits.JOINTS, "joints");
        limits.keep((long) JOINT_BYTES * joints, skin);
        JsonValue reference = skin.get("inverseBindMatrices");
        if (!reference.present()) {
            return Collections.nCopies(joints, IDENTITY);
        }
        JsonValue accessor = accessors.find(reference);
        int count = AccessorReader.count(accessor);
        if (count < joints) {
            throw reference.broken("is " + accessor.path() + " with " + count + " matrices, for " + joints + " joints");
        }
        LoadLimits.check(reference, count, LoadLimits.JOINTS, "matrices");
        float[] values = accessors.floats(reference, 16, false);
        List<Matrix4fc> matrices = new ArrayList<>(joints);
        for (int i = 0; i < joints; i++) {
            Matrix4f matrix = new Matrix4f().set(values, 16 * i);
            if (matrix.isFinite() && NodeHierarchy.isAffine(matrix.m03(), matrix.m13(), matrix.m23(), matrix.m33())) {
                matrices.add(matrix.m03(0).m13(0).m23(0).m33(1).determineProperties());
            } else {
                // Exporters write such matrices for joints that move no vertex.
                warnings.add(reference, "holds a matrix that is not finite and affine, which was read as the identity");
                matrices.add(IDENTITY);
            }
        }
        return matrices;
    }
}

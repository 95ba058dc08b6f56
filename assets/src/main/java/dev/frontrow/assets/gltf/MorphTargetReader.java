package dev.frontrow.assets.gltf;

import dev.frontrow.scene.Mesh.Attribute;
import dev.frontrow.scene.MorphTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a primitive's morph targets. */
final class MorphTargetReader {
    private static final int TARGET_BYTES = 160;

    private final AccessorReader accessors;
    private final LoadLimits limits;
    private final WarningLog warnings;

    MorphTargetReader(AccessorReader accessors, LoadLimits limits, WarningLog warnings) {
        this.accessors = accessors;
        this.limits = limits;
        this.warnings = warnings;
    }

    /** A name for each target. By custom, exporters list them in the extras of the mesh, or of the primitive. */
    List<String> names(JsonValue mesh, JsonValue primitive) {
        JsonValue targets = primitive.get("targets");
        if (targets.size() == 0) {
            return List.of();
        }
        LoadLimits.check(targets, targets.size(), LoadLimits.MORPH_TARGETS, "morph targets");
        List<?> given = targetNames(mesh).isEmpty() ? targetNames(primitive) : targetNames(mesh);
        List<String> names = new ArrayList<>(targets.size());
        for (int i = 0; i < targets.size(); i++) {
            names.add(
                    i < given.size() && given.get(i) instanceof String name && !name.isBlank() ? name : "target " + i);
        }
        return names;
    }

    /** Reads the displacements of those attributes that the mesh has. */
    MorphTarget read(String name, JsonValue target, Set<Attribute> attributes, VertexSelection vertices) {
        limits.keep(TARGET_BYTES, target);
        MorphTarget morph = MorphTarget.named(name);
        for (Attribute attribute : attributes) {
            JsonValue reference = target.get(MeshReader.semantic(attribute));
            if (reference.present()) {
                morph = morph.with(attribute, displacements(attribute, reference, vertices));
            }
        }
        return morph;
    }

    private float[] displacements(Attribute attribute, JsonValue reference, VertexSelection vertices) {
        JsonValue accessor = accessors.find(reference);
        vertices.check(reference, accessor);
        limits.keep(4L * attribute.components() * vertices.count(), reference);
        // A tangent's sign is never displaced, and a colour's alpha need not be.
        boolean lacksFourth = attribute.components() == 4 && AccessorReader.width(accessor) == 3;
        int width = lacksFourth ? 3 : attribute.components();
        float[] values = vertices.gather(accessors.floats(reference, width, MeshReader.isFraction(attribute)), width);
        if (!FloatArrays.allFinite(values)) {
            warnings.add(reference, "holds NaN or infinity, which was read as 0");
            values = FloatArrays.zeroNonFinite(values);
        }
        return lacksFourth ? FloatArrays.withFourth(values, 0) : values;
    }

    private static List<?> targetNames(JsonValue owner) {
        Extras extras = owner.extras();
        return extras != null && extras.get("targetNames") instanceof List<?> names ? names : List.of();
    }
}

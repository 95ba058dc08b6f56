package dev.frontrow.assets.gltf;

import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Mesh.Attribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes one mesh for each distinct set of accessors, however many primitives name it. */
final class MeshReader {
    private static final Attribute[] ATTRIBUTES = Attribute.values();

    private final AccessorReader accessors;
    private final LoadLimits limits;
    private final WarningLog warnings;
    private final boolean hasSkins;
    private final JointWeightsReader jointWeights;
    private final MorphTargetReader morphTargets;
    private final Map<List<Object>, Optional<Mesh>> made = new HashMap<>();

    /** Primitives that share vertices stand together, so remembering the last read spares nearly all the others. */
    private final Map<Attribute, Values> lastRead = new EnumMap<>(Attribute.class);

    MeshReader(JsonValue root, AccessorReader accessors, LoadLimits limits, WarningLog warnings) {
        this.accessors = accessors;
        this.limits = limits;
        this.warnings = warnings;
        hasSkins = root.get("skins").size() > 0;
        jointWeights = new JointWeightsReader(accessors, limits, warnings);
        morphTargets = new MorphTargetReader(accessors, limits, warnings);
    }

    /** The primitive's mesh, or null if it has nothing to draw. */
    @Nullable
    Mesh of(JsonValue mesh, JsonValue primitive) {
        JsonValue attributes = primitive.get("attributes");
        List<Object> key = new ArrayList<>(ATTRIBUTES.length + 2);
        key.add(PrimitiveMode.of(primitive.get("mode")));
        key.add(primitive.get("indices").whole(-1));
        addAccessors(key, attributes);
        List<JsonValue> joints = hasSkins ? JointWeightsReader.references(attributes) : List.of();
        joints.forEach(reference -> key.add(reference.whole()));
        List<String> targetNames = morphTargets.names(mesh, primitive);
        for (int i = 0; i < targetNames.size(); i++) {
            key.add(targetNames.get(i));
            addAccessors(key, primitive.get("targets").at(i));
        }
        Optional<Mesh> result = made.get(key);
        if (result == null) {
            String name = mesh.name("mesh " + mesh.index())
                    + (mesh.get("primitives").size() > 1 ? "/" + primitive.index() : "");
            result = Optional.ofNullable(build(name, primitive, joints, targetNames));
            made.put(key, result);
        }
        return result.orElse(null);
    }

    /** Whether integers in the attribute can only mean fractions. */
    static boolean isFraction(Attribute attribute) {
        return attribute == Attribute.COLOR || attribute == Attribute.NORMAL || attribute == Attribute.TANGENT;
    }

    static String semantic(Attribute attribute) {
        return switch (attribute) {
            case POSITION, NORMAL, TANGENT -> attribute.name();
            case UV0 -> "TEXCOORD_0";
            case UV1 -> "TEXCOORD_1";
            case COLOR -> "COLOR_0";
        };
    }

    private static void addAccessors(List<Object> key, JsonValue attributes) {
        for (Attribute attribute : ATTRIBUTES) {
            key.add(attributes.get(semantic(attribute)).whole(-1));
        }
    }

    private @Nullable Mesh build(String name, JsonValue primitive, List<JsonValue> joints, List<String> targetNames) {
        JsonValue attributes = primitive.get("attributes");
        JsonValue position = attributes.get("POSITION");
        JsonValue indices = primitive.get("indices");
        PrimitiveMode mode = PrimitiveMode.of(primitive.get("mode"));
        int vertices = position.present() ? AccessorReader.count(accessors.find(position)) : 0;
        int corners = indices.present() ? AccessorReader.count(accessors.find(indices)) : vertices;
        int listLength = mode.listLength(corners);
        if (!position.present() || listLength == 0) {
            warnings.add(primitive, "has nothing to draw, and was left out");
            return null;
        }
        if (primitive.extension(GltfExtensions.DRACO).present()
                && !accessors.find(position).get("bufferView").present()) {
            throw primitive.broken("is stored only as " + GltfExtensions.DRACO + ". " + GltfExtensions.DRACO_ADVICE);
        }
        if (mode.isList() && listLength != corners) {
            warnings.add(primitive, "ends in an unfinished triangle or line, which was left out");
        }
        // Before any array is sized by the count, which this proves.
        read(Attribute.POSITION, position);
        Mesh.Builder builder = Mesh.builder(name).topology(mode.topology());
        VertexRemap used = null;
        if (indices.present() || !mode.isList() || listLength != corners) {
            limits.keep(4L * listLength, primitive);
            int[] list = mode.toList(indices.present() ? checkedIndices(indices, vertices) : inOrder(vertices));
            used = new VertexRemap(list);
            builder.indices(list);
        }
        var selection = new VertexSelection(vertices, used);
        Set<Attribute> added = EnumSet.noneOf(Attribute.class);
        for (Attribute attribute : ATTRIBUTES) {
            JsonValue reference = attributes.get(semantic(attribute));
            if (reference.present() && add(builder, attribute, reference, selection)) {
                added.add(attribute);
            }
        }
        if (!joints.isEmpty()) {
            builder.jointWeights(jointWeights.read(joints, selection));
        }
        for (int i = 0; i < targetNames.size(); i++) {
            builder.add(morphTargets.read(
                    targetNames.get(i), primitive.get("targets").at(i), added, selection));
        }
        return builder.build();
    }

    /** False if the attribute was left out. */
    private boolean add(Mesh.Builder builder, Attribute attribute, JsonValue reference, VertexSelection vertices) {
        JsonValue accessor = accessors.find(reference);
        vertices.check(reference, accessor);
        limits.keep(4L * attribute.components() * vertices.count(), reference);
        float[] values = vertices.gather(read(attribute, reference), attribute.components());
        if (FloatArrays.allFinite(values)) {
            builder.attribute(attribute, values);
        } else if (attribute == Attribute.POSITION) {
            throw reference.broken("is " + accessor.path() + ", which holds NaN or infinity");
        } else if (attribute == Attribute.NORMAL || attribute == Attribute.TANGENT) {
            // Exporters get these from degenerate triangles. The renderer derives what a mesh lacks.
            warnings.add(reference, "holds NaN or infinity, and was left out");
            return false;
        } else {
            warnings.add(reference, "holds NaN or infinity, which was read as 0");
            builder.attribute(attribute, FloatArrays.zeroNonFinite(values));
        }
        return true;
    }

    private float[] read(Attribute attribute, JsonValue reference) {
        JsonValue accessor = accessors.find(reference);
        Values last = lastRead.get(attribute);
        if (last == null || last.accessor != accessor.index()) {
            float[] values = attribute == Attribute.COLOR && AccessorReader.width(accessor) == 3
                    ? FloatArrays.withFourth(accessors.floats(reference, 3, true), 1)
                    : accessors.floats(reference, attribute.components(), isFraction(attribute));
            last = new Values(accessor.index(), values);
            lastRead.put(attribute, last);
        }
        return last.floats;
    }

    private int[] checkedIndices(JsonValue reference, int vertices) {
        int[] indices = accessors.indices(reference);
        for (int index : indices) {
            if (index < 0 || index >= vertices) {
                throw reference.broken("is " + accessors.find(reference).path() + ", which holds the index "
                        + Integer.toUnsignedString(index) + ", but there are only " + vertices + " vertices");
            }
        }
        return indices;
    }

    private static int[] inOrder(int count) {
        int[] indices = new int[count];
        Arrays.setAll(indices, i -> i);
        return indices;
    }

    private static final class Values {
        private final int accessor;
        private final float[] floats;

        Values(int accessor, float[] floats) {
            this.accessor = accessor;
            this.floats = floats;
        }
    }
}

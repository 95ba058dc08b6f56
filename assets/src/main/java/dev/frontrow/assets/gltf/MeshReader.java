package dev.frontrow.assets.gltf;

import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Mesh.Attribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes one mesh for each distinct set of accessors, however many primitives name it. */
final class MeshReader {
    private static final Attribute[] ATTRIBUTES = Attribute.values();

    private final AccessorReader accessors;
    private final LoadLimits limits;
    private final WarningLog warnings;
    private final Map<List<Object>, Optional<Mesh>> made = new HashMap<>();

    /** Primitives that share vertices stand together, so remembering the last read spares nearly all the others. */
    private final Map<Attribute, Values> lastRead = new EnumMap<>(Attribute.class);

    MeshReader(AccessorReader accessors, LoadLimits limits, WarningLog warnings) {
        this.accessors = accessors;
        this.limits = limits;
        this.warnings = warnings;
    }

    /** The primitive's mesh, or null if it has nothing to draw. */
    @Nullable
    Mesh of(JsonValue mesh, JsonValue primitive) {
        JsonValue attributes = primitive.get("attributes");
        List<Object> key = new ArrayList<>(ATTRIBUTES.length + 2);
        key.add(PrimitiveMode.of(primitive.get("mode")));
        key.add(primitive.get("indices").whole(-1));
        for (Attribute attribute : ATTRIBUTES) {
            key.add(attributes.get(semantic(attribute)).whole(-1));
        }
        Optional<Mesh> result = made.get(key);
        if (result == null) {
            String name = mesh.name("mesh " + mesh.index())
                    + (mesh.get("primitives").size() > 1 ? "/" + primitive.index() : "");
            result = Optional.ofNullable(build(name, primitive));
            made.put(key, result);
        }
        return result.orElse(null);
    }

    private static String semantic(Attribute attribute) {
        return switch (attribute) {
            case POSITION, NORMAL, TANGENT -> attribute.name();
            case UV0 -> "TEXCOORD_0";
            case UV1 -> "TEXCOORD_1";
            case COLOR -> "COLOR_0";
        };
    }

    private @Nullable Mesh build(String name, JsonValue primitive) {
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
        for (Attribute attribute : ATTRIBUTES) {
            JsonValue reference = attributes.get(semantic(attribute));
            if (reference.present()) {
                add(builder, attribute, reference, vertices, used);
            }
        }
        return builder.build();
    }

    private void add(
            Mesh.Builder builder, Attribute attribute, JsonValue reference, int vertices, @Nullable VertexRemap used) {
        JsonValue accessor = accessors.find(reference);
        if (AccessorReader.count(accessor) != vertices) {
            throw reference.broken("is " + accessor.path() + " with " + AccessorReader.count(accessor)
                    + " elements, but POSITION has " + vertices);
        }
        limits.keep(4L * attribute.components() * (used == null ? vertices : used.count()), reference);
        float[] values = read(attribute, reference);
        if (used != null) {
            values = used.gather(values, attribute.components());
        }
        if (allFinite(values)) {
            builder.attribute(attribute, values);
        } else if (attribute == Attribute.POSITION) {
            throw reference.broken("is " + accessor.path() + ", which holds NaN or infinity");
        } else if (attribute == Attribute.NORMAL || attribute == Attribute.TANGENT) {
            // Exporters get these from degenerate triangles. The renderer derives what a mesh lacks.
            warnings.add(reference, "holds NaN or infinity, and was left out");
        } else {
            warnings.add(reference, "holds NaN or infinity, which was read as 0");
            builder.attribute(attribute, zeroNonFinite(values));
        }
    }

    private float[] read(Attribute attribute, JsonValue reference) {
        JsonValue accessor = accessors.find(reference);
        Values last = lastRead.get(attribute);
        if (last == null || last.accessor != accessor.index()) {
            boolean fractions =
                    attribute == Attribute.COLOR || attribute == Attribute.NORMAL || attribute == Attribute.TANGENT;
            float[] values = attribute == Attribute.COLOR && AccessorReader.width(accessor) == 3
                    ? withAlpha(accessors.floats(reference, 3, true))
                    : accessors.floats(reference, attribute.components(), fractions);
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

    private static float[] withAlpha(float[] rgb) {
        float[] rgba = new float[rgb.length / 3 * 4];
        for (int i = 0; i < rgba.length; i++) {
            rgba[i] = i % 4 == 3 ? 1 : rgb[i - i / 4];
        }
        return rgba;
    }

    private static boolean allFinite(float[] values) {
        for (float value : values) {
            if (!Float.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    private static float[] zeroNonFinite(float[] values) {
        float[] finite = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            finite[i] = Float.isFinite(values[i]) ? values[i] : 0;
        }
        return finite;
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

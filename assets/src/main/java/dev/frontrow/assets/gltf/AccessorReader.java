package dev.frontrow.assets.gltf;

import dev.frontrow.assets.source.ByteSource;
import java.nio.ByteBuffer;
import java.util.List;

/** Reads accessors of any layout into plain arrays: interleaved, sparse, quantized, or with no data at all. */
final class AccessorReader {
    private static final List<String> TYPES = List.of("SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4");
    private static final int[] WIDTHS = {1, 2, 3, 4, 4, 9, 16};

    private final JsonValue accessors;
    private final BufferViews buffers;
    private final LoadLimits limits;

    AccessorReader(JsonValue root, BufferViews buffers, LoadLimits limits) {
        accessors = root.get("accessors");
        this.buffers = buffers;
        this.limits = limits;
    }

    /** The accessor whose index {@code reference} is. */
    JsonValue find(JsonValue reference) {
        return reference.in(accessors);
    }

    /** How many elements the accessor has. */
    static int count(JsonValue accessor) {
        long count = accessor.get("count").whole();
        LoadLimits.check(accessor, count, LoadLimits.ACCESSOR_ELEMENTS, "elements");
        return (int) count;
    }

    /** How many numbers each element has. */
    static int width(JsonValue accessor) {
        return WIDTHS[accessor.get("type").oneOf(TYPES)];
    }

    /**
     * Reads elements of {@code width} numbers.
     *
     * @param fractions whether integers can only mean fractions, whatever the exporter flagged
     */
    float[] floats(JsonValue reference, int width, boolean fractions) {
        return convert(reference, width, find(reference).get("normalized").flag() || fractions);
    }

    /** Reads elements of {@code width} numbers that can never be fractions, whatever the exporter flagged. */
    float[] unscaled(JsonValue reference, int width) {
        return convert(reference, width, false);
    }

    private float[] convert(JsonValue reference, int width, boolean normalized) {
        ComponentType type = ComponentType.of(find(reference).get("componentType"));
        int[] raw = raw(reference, type, width);
        float[] values = new float[raw.length];
        for (int i = 0; i < raw.length; i++) {
            values[i] = type.toFloat(raw[i], normalized);
        }
        return values;
    }

    /** Reads unsigned integers; one above 2^31 comes out negative. */
    int[] indices(JsonValue reference) {
        return raw(reference, ComponentType.ofIndices(find(reference).get("componentType")), 1);
    }

    private int[] raw(JsonValue reference, ComponentType type, int width) {
        JsonValue accessor = find(reference);
        if (width(accessor) != width) {
            throw reference.broken("needs " + width + " numbers an element, but " + accessor.path() + " is "
                    + accessor.get("type").text());
        }
        int count = count(accessor);
        // The numbers as stored, the floats made of them, and a mesh's own copy.
        limits.borrow(12L * count * width, accessor);
        int[] values =
                accessor.get("bufferView").present() ? read(accessor, type, count, width) : new int[count * width];
        JsonValue sparse = accessor.get("sparse");
        if (sparse.present()) {
            substitute(sparse, type, width, values);
        }
        return values;
    }

    private void substitute(JsonValue sparse, ComponentType type, int width, int[] values) {
        int elements = values.length / width;
        int count = count(sparse);
        if (count > elements) {
            throw sparse.broken("replaces " + count + " elements of only " + elements);
        }
        JsonValue indices = sparse.get("indices");
        int[] targets = read(indices, ComponentType.ofIndices(indices.get("componentType")), count, 1);
        int[] replacements = read(sparse.get("values"), type, count, width);
        for (int i = 0; i < count; i++) {
            if (targets[i] < 0 || targets[i] >= elements) {
                throw indices.broken(
                        "holds " + Integer.toUnsignedString(targets[i]) + ", but there are " + elements + " elements");
            }
            System.arraycopy(replacements, i * width, values, targets[i] * width, width);
        }
    }

    /** Reads through the {@code bufferView} and {@code byteOffset} of {@code owner}. */
    private int[] read(JsonValue owner, ComponentType type, int count, int width) {
        JsonValue view = buffers.view(owner.get("bufferView"));
        ByteSource source = buffers.open(view);
        int elementBytes = width * type.bytes();
        int stride = stride(view.get("byteStride"), elementBytes);
        long offset = owner.get("byteOffset").whole(0);
        long span = count == 0 ? 0 : (count - 1L) * stride + elementBytes;
        if (offset + span > source.size()) {
            throw owner.broken(
                    "ends at byte " + (offset + span) + " of " + view.path() + ", which has " + source.size());
        }
        if (span > ByteSource.MAX_PIECE) {
            throw owner.broken("is over the limit of " + (ByteSource.MAX_PIECE >> 20) + " MiB");
        }
        ByteBuffer data = source.view(offset, (int) span);
        int[] values = new int[count * width];
        if (type.bytes() == Integer.BYTES && stride == elementBytes) {
            data.asIntBuffer().get(values);
            return values;
        }
        for (int element = 0; element < count; element++) {
            for (int i = 0; i < width; i++) {
                values[element * width + i] = type.raw(data, element * stride + i * type.bytes());
            }
        }
        return values;
    }

    private static int stride(JsonValue byteStride, int elementBytes) {
        // Zero meant "tightly packed" in glTF 1, and converters still write it.
        int stride = byteStride.code(0);
        if (stride != 0 && (stride < elementBytes || stride > 252)) {
            throw byteStride.expected("from " + elementBytes + " to 252");
        }
        return stride == 0 ? elementBytes : stride;
    }
}

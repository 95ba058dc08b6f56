package dev.frontrow.render.pipeline;

import dev.frontrow.scene.Mesh;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The attributes of a mesh's vertices, as floats, interleaved in the order of their enum. */
public record VertexLayout(Set<Mesh.Attribute> attributes) {
    private static final List<Mesh.Attribute> ALL = List.of(Mesh.Attribute.values());

    public static VertexLayout of(Mesh mesh) {
        EnumSet<Mesh.Attribute> attributes = EnumSet.allOf(Mesh.Attribute.class);
        attributes.removeIf(attribute -> mesh.attribute(attribute) == null);
        return new VertexLayout(attributes);
    }

    public boolean has(Mesh.Attribute attribute) {
        return attributes.contains(attribute);
    }

    /** The size of a vertex. */
    public int stride() {
        return bytesBefore(ALL.size());
    }

    /** Appends vertices, allocating nothing. An attribute for which the source gives null is all zeros. */
    public void write(Function<Mesh.Attribute, @Nullable FloatBuffer> source, int vertices, ByteBuffer out) {
        int stride = stride();
        int start = out.position();
        for (int index = 0; index < ALL.size(); index++) {
            Mesh.Attribute attribute = ALL.get(index);
            FloatBuffer values = has(attribute) ? source.apply(attribute) : null;
            int count = has(attribute) ? vertices * attribute.components() : 0;
            for (int from = 0, at = start + bytesBefore(index); from < count; at += stride) {
                for (int i = 0; i < attribute.components(); i++, from++) {
                    out.putFloat(at + i * Float.BYTES, values == null ? 0 : values.get(from));
                }
            }
        }
        out.position(start + vertices * stride);
    }

    /** A bit for each attribute that it has. */
    int mask() {
        return IntStream.range(0, ALL.size())
                .filter(index -> has(ALL.get(index)))
                .map(index -> 1 << index)
                .sum();
    }

    /** The shader declares every attribute, so a missing one is fed from the position, and ignored. */
    VertexBinding binding() {
        return new VertexBinding(
                stride(),
                false,
                IntStream.range(0, ALL.size())
                        .mapToObj(index -> has(ALL.get(index))
                                ? VertexBinding.Input.floats(ALL.get(index).components(), bytesBefore(index))
                                : VertexBinding.Input.floats(1, 0))
                        .toList());
    }

    private int bytesBefore(int index) {
        int floats = 0;
        for (int i = 0; i < index; i++) {
            floats += has(ALL.get(i)) ? ALL.get(i).components() : 0;
        }
        return floats * Float.BYTES;
    }
}

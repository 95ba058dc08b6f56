package dev.frontrow.render.pipeline;

import dev.frontrow.scene.Mesh;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The attributes of a mesh's vertices, as floats, interleaved in the order of their enum. */
public record VertexLayout(Set<Mesh.Attribute> attributes) {
    public static VertexLayout of(Mesh mesh) {
        EnumSet<Mesh.Attribute> attributes = EnumSet.allOf(Mesh.Attribute.class);
        attributes.removeIf(attribute -> mesh.attribute(attribute) == null);
        return new VertexLayout(attributes);
    }

    public boolean has(Mesh.Attribute attribute) {
        return attributes.contains(attribute);
    }

    /** Where an attribute starts in a vertex. */
    public int offset(Mesh.Attribute attribute) {
        int floats = 0;
        for (Mesh.Attribute earlier : attributes) {
            floats += earlier.compareTo(attribute) < 0 ? earlier.components() : 0;
        }
        return floats * Float.BYTES;
    }

    /** The size of a vertex. */
    public int stride() {
        int floats = 0;
        for (Mesh.Attribute attribute : attributes) {
            floats += attribute.components();
        }
        return floats * Float.BYTES;
    }

    /** The shader declares every attribute, so a missing one is fed from the position, and ignored. */
    VertexBinding binding() {
        return new VertexBinding(
                stride(),
                false,
                Arrays.stream(Mesh.Attribute.values())
                        .map(attribute -> has(attribute)
                                ? VertexBinding.Input.floats(attribute.components(), offset(attribute))
                                : VertexBinding.Input.floats(1, 0))
                        .toList());
    }
}

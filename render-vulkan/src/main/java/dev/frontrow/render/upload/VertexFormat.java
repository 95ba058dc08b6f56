package dev.frontrow.render.upload;

import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Mesh.Attribute;

/** What a mesh's vertices hold and make, as bits: one for each attribute after the position, then the topology. */
public final class VertexFormat {
    /** A format is below 2 to this power. */
    public static final int BITS = 7;

    private static final int TOPOLOGY_SHIFT = 5;

    private VertexFormat() {}

    public static int of(Mesh mesh) {
        int format = topologyBits(mesh.topology());
        for (Attribute attribute : Attribute.values()) {
            format |= mesh.attribute(attribute) != null ? bit(attribute) : 0;
        }
        return format;
    }

    public static boolean has(int format, Attribute attribute) {
        return (format & bit(attribute)) == bit(attribute);
    }

    public static boolean makes(int format, Mesh.Topology topology) {
        return (format & (3 << TOPOLOGY_SHIFT)) == topologyBits(topology);
    }

    /** Where an attribute starts in a vertex. */
    public static int offset(int format, Attribute attribute) {
        int offset = 0;
        for (Attribute earlier : Attribute.values()) {
            offset += earlier.compareTo(attribute) < 0 ? bytes(format, earlier) : 0;
        }
        return offset;
    }

    /** The size of a vertex. */
    public static int stride(int format) {
        return offset(format, Attribute.COLOR) + bytes(format, Attribute.COLOR);
    }

    private static int bytes(int format, Attribute attribute) {
        return has(format, attribute) ? attribute.components() * Float.BYTES : 0;
    }

    private static int bit(Attribute attribute) {
        return switch (attribute) {
            case POSITION -> 0;
            case NORMAL -> 1;
            case TANGENT -> 1 << 1;
            case UV0 -> 1 << 2;
            case UV1 -> 1 << 3;
            case COLOR -> 1 << 4;
        };
    }

    private static int topologyBits(Mesh.Topology topology) {
        return switch (topology) {
            case TRIANGLES -> 0;
            case LINES -> 1 << TOPOLOGY_SHIFT;
            case POINTS -> 2 << TOPOLOGY_SHIFT;
        };
    }
}

package dev.frontrow.render.draw;

import dev.frontrow.render.upload.VertexFormat;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;

/**
 * How a part is drawn, as bits: its {@link VertexFormat}, then what its material needs. The low ones pick a pipeline,
 * and variant.glsl reads them. The rest are dynamic state.
 */
final class Variant {
    static final Material.Slot[] SLOTS = Material.Slot.values();

    private static final int FIRST_MAP = 1 << VertexFormat.BITS;
    static final int UNLIT = 1 << 12;
    static final int MASK = 1 << 13;
    static final int BLEND = 1 << 14;
    static final int PIPELINE_BITS = (1 << 15) - 1;

    static final int DOUBLE_SIDED = 1 << 15;
    static final int MIRRORED = 1 << 16;

    /** Every map but the base colour. */
    private static final int LIGHTING_MAPS = UNLIT - (FIRST_MAP << 1);

    private Variant() {}

    static int of(Material material) {
        int bits = (material.unlit() ? UNLIT : 0) | (material.doubleSided() ? DOUBLE_SIDED : 0);
        bits |= material.alphaMode() == Material.AlphaMode.MASK ? MASK : 0;
        bits |= material.alphaMode() == Material.AlphaMode.BLEND ? BLEND : 0;
        for (int i = 0; i < SLOTS.length; i++) {
            bits |= material.map(SLOTS[i]) != null ? FIRST_MAP << i : 0;
        }
        return bits;
    }

    static int of(int vertexFormat, int materialBits) {
        int bits = vertexFormat | materialBits;
        if (!VertexFormat.makes(bits, Mesh.Topology.TRIANGLES)) {
            // A point or a line has no face to take a normal from, and no area to derive a tangent over.
            bits |= VertexFormat.has(bits, Mesh.Attribute.NORMAL) ? 0 : UNLIT;
            bits &= VertexFormat.has(bits, Mesh.Attribute.TANGENT) ? -1 : ~(FIRST_MAP << 2);
        }
        return (bits & UNLIT) != 0 ? bits & ~LIGHTING_MAPS : bits;
    }
}

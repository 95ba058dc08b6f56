package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32_UINT;
import static org.lwjgl.vulkan.VK10.VK_TRUE;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import java.util.ArrayList;
import java.util.List;

/** A kind of mesh with a kind of material: what picks the pipeline that draws a part. */
public record SurfaceVariant(VertexLayout vertices, Mesh.Topology topology, MaterialLayout material) {
    /** The size of one entry of a draw's list of instances: the part's number, and its tint. */
    public static final int INSTANCE_BYTES = 8;

    private static final VertexBinding INSTANCES =
            new VertexBinding(INSTANCE_BYTES, true, List.of(new VertexBinding.Input(VK_FORMAT_R32G32_UINT, 0)));

    /** The constants are in the order of constants.glsl. */
    public PipelineDescription describe() {
        boolean triangles = topology == Mesh.Topology.TRIANGLES;
        // A point or a line has no face to take a normal from, and no area to derive a tangent over.
        boolean lit = !material.unlit() && (triangles || vertices.has(Mesh.Attribute.NORMAL));
        boolean bends = triangles || vertices.has(Mesh.Attribute.TANGENT);
        boolean blends = material.alphaMode() == Material.AlphaMode.BLEND;
        var constants = new ArrayList<Integer>();
        for (boolean flag : List.of(
                vertices.has(Mesh.Attribute.NORMAL),
                vertices.has(Mesh.Attribute.TANGENT),
                vertices.has(Mesh.Attribute.UV0),
                vertices.has(Mesh.Attribute.UV1),
                vertices.has(Mesh.Attribute.COLOR),
                topology == Mesh.Topology.POINTS,
                material.alphaMode() == Material.AlphaMode.MASK,
                blends)) {
            constants.add(flag ? VK_TRUE : VK_FALSE);
        }
        for (MaterialBlock block : MaterialBlock.values()) {
            constants.add(block == MaterialBlock.NORMAL_MAP && !bends ? MaterialLayout.ABSENT : material.offset(block));
        }
        return new PipelineDescription(
                lit ? "lit" : "unlit",
                constants,
                List.of(vertices.binding(), INSTANCES),
                topology,
                blends ? PipelineDescription.Output.BLENDED : PipelineDescription.Output.OPAQUE);
    }
}

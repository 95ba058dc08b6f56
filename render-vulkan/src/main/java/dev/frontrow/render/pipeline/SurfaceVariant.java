package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32_UINT;
import static org.lwjgl.vulkan.VK10.VK_TRUE;

import dev.frontrow.animation.Deformation;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.SurfaceShader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A kind of mesh with a kind of material: what picks the pipelines that draw a part.
 *
 * @param morphed the attributes that the part's morph targets displace
 */
public record SurfaceVariant(
        VertexLayout vertices, Mesh.Topology topology, boolean skinned, VertexLayout morphed, MaterialLayout material) {
    /** The size of one entry of a draw's list of instances: the part's number, and its tint. */
    public static final int INSTANCE_BYTES = 8;

    private static final VertexLayout NOT_MORPHED = new VertexLayout(Set.of());
    private static final VertexBinding INSTANCES =
            new VertexBinding(INSTANCE_BYTES, true, List.of(new VertexBinding.Input(VK_FORMAT_R32G32_UINT, 0)));
    private static final Set<MaterialBlock> ALPHA_BLOCKS =
            Set.of(MaterialBlock.BASE_COLOR, MaterialBlock.EMISSIVE_AND_CUTOFF, MaterialBlock.BASE_COLOR_MAP);

    public static SurfaceVariant of(Mesh mesh, Material material, @Nullable Deformation deformation) {
        return new SurfaceVariant(
                VertexLayout.of(mesh),
                mesh.topology(),
                deformation != null && deformation.palette() != null,
                deformation == null ? NOT_MORPHED : DeformLayout.of(mesh).morphed(),
                MaterialLayout.of(material));
    }

    /** Whether it looks through to what has been drawn behind it. */
    public boolean transmits() {
        return material.blocks().contains(MaterialBlock.TRANSMISSION) && !isShadeless();
    }

    /** The pipeline that shades it. */
    PipelineDescription shaded() {
        String shaders = material.unlit() ? "unlit" : material.isLayered() ? "layered" : "lit";
        PipelineDescription.Color color =
                switch (material.alphaMode()) {
                    case OPAQUE -> PipelineDescription.Color.REPLACE;
                    case MASK -> PipelineDescription.Color.COVER;
                    case BLEND -> PipelineDescription.Color.BLEND;
                };
        var depth = color == PipelineDescription.Color.BLEND
                ? PipelineDescription.Depth.TEST
                : PipelineDescription.Depth.WRITE;
        var output = new PipelineDescription.Output(color, depth, !material.unlit() && !isShadeless());
        // A point or a line has no area to derive a tangent over.
        boolean bends = topology == Mesh.Topology.TRIANGLES || vertices.has(Mesh.Attribute.TANGENT);
        List<Integer> constants = constants(
                false,
                block -> bends || (block != MaterialBlock.NORMAL_MAP && block != MaterialBlock.CLEARCOAT_NORMAL_MAP));
        return describe(
                ShaderStage.of(material.shader(), ShaderStage.VERTEX, shaders + ".vert"),
                ShaderStage.of(material.shader(), ShaderStage.FRAGMENT, shaders + ".frag"),
                constants,
                PipelineDescription.Target.SCENE,
                output);
    }

    /** The pipeline that writes its depth: into a shadow map, or for a blended part, that of its solid texels. */
    PipelineDescription depthOnly(boolean shadow) {
        boolean hasHoles = material.alphaMode() != Material.AlphaMode.OPAQUE;
        SurfaceShader own = material.shader();
        SurfaceShader game = own != null && (hasHoles || own.movesVertices()) ? own : null;
        return describe(
                ShaderStage.of(game, ShaderStage.VERTEX, "unlit.vert"),
                hasHoles ? ShaderStage.of(game, ShaderStage.DEPTH_FRAGMENT, "depth.frag") : null,
                constants(shadow, block -> game != null || (hasHoles && ALPHA_BLOCKS.contains(block))),
                shadow ? PipelineDescription.Target.SHADOW_MAP : PipelineDescription.Target.SCENE,
                PipelineDescription.Output.DEPTH_ONLY);
    }

    /** Whether shaders that can light it do not. A point or a line has no face to take a normal from. */
    private boolean isShadeless() {
        return material.unlit()
                ? material.shader() != null
                : topology != Mesh.Topology.TRIANGLES && !vertices.has(Mesh.Attribute.NORMAL);
    }

    private PipelineDescription describe(
            ShaderStage vertex,
            @Nullable ShaderStage fragment,
            List<Integer> constants,
            PipelineDescription.Target target,
            PipelineDescription.Output output) {
        return new PipelineDescription(
                vertex, fragment, constants, List.of(vertices.binding(), INSTANCES), topology, target, output);
    }

    /** In the order of constants.glsl. */
    private List<Integer> constants(boolean shadow, Predicate<MaterialBlock> read) {
        var constants = new ArrayList<Integer>();
        for (boolean flag : List.of(
                vertices.has(Mesh.Attribute.NORMAL),
                vertices.has(Mesh.Attribute.TANGENT),
                vertices.has(Mesh.Attribute.UV0),
                vertices.has(Mesh.Attribute.UV1),
                vertices.has(Mesh.Attribute.COLOR),
                topology == Mesh.Topology.POINTS,
                material.alphaMode() == Material.AlphaMode.MASK,
                material.alphaMode() == Material.AlphaMode.BLEND,
                isShadeless(),
                shadow,
                skinned)) {
            constants.add(flag ? VK_TRUE : VK_FALSE);
        }
        constants.add(morphed.mask());
        for (MaterialBlock block : MaterialBlock.values()) {
            constants.add(read.test(block) ? material.offset(block) : MaterialLayout.ABSENT);
        }
        constants.add(material.shader() == null ? MaterialLayout.ABSENT : material.argumentsOffset());
        return constants;
    }
}

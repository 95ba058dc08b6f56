package dev.frontrow.render.pipeline;

import dev.frontrow.scene.Mesh;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that tells one graphics pipeline from another, within a {@link RenderMode}. Culling, winding and the viewport are
 * dynamic state.
 *
 * @param fragment null for a pipeline that writes only depth and discards nothing
 * @param constants the specialization constants, by their IDs from 0
 */
public record PipelineDescription(
        ShaderStage vertex,
        @Nullable ShaderStage fragment,
        List<Integer> constants,
        List<VertexBinding> bindings,
        Mesh.Topology topology,
        Target target,
        Output output) {

    /** The attachments that a pipeline draws into. */
    public enum Target {
        /** Those of the forward pass: the picture or the HDR target, with depth and MSAA. */
        SCENE,
        SHADOW_MAP,
        /** One image of {@link TargetFormat#HDR}. */
        HDR_IMAGE,
        /** The finished picture alone. */
        PICTURE,
        /** The picture with depth and MSAA, as a game's recorder expects them, even in an HDR frame. */
        PICTURE_WITH_DEPTH
    }

    /** What a fragment does with colour. */
    public enum Color {
        NONE,
        REPLACE,
        /** Replaces it, in the share of the MSAA samples that alpha says. */
        COVER,
        BLEND
    }

    /** What a fragment does with depth. */
    public enum Depth {
        IGNORE,
        TEST,
        WRITE
    }

    /** What a fragment does. A colour that {@code isLight} is tone mapped, and any other is shown as it is. */
    public record Output(Color color, Depth depth, boolean isLight) {
        public static final Output DEPTH_ONLY = new Output(Color.NONE, Depth.WRITE, false);
    }

    /** Triangles, from a {@code .vert} and a {@code .frag} file with one name and no constants. */
    public static PipelineDescription of(String shaders, Target target, Output output, VertexBinding... bindings) {
        return new PipelineDescription(
                ShaderStage.of(shaders + ".vert"),
                ShaderStage.of(shaders + ".frag"),
                List.of(),
                List.of(bindings),
                Mesh.Topology.TRIANGLES,
                target,
                output);
    }

    /** One triangle over the whole target, with a {@code .frag} file that includes screen.glsl. */
    public static PipelineDescription screen(String shader, Target target, Color color) {
        return new PipelineDescription(
                ShaderStage.of("screen.vert"),
                ShaderStage.of(shader + ".frag"),
                List.of(),
                List.of(),
                Mesh.Topology.TRIANGLES,
                target,
                new Output(color, Depth.IGNORE, false));
    }
}

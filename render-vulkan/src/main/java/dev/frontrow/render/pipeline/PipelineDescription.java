package dev.frontrow.render.pipeline;

import dev.frontrow.scene.Mesh;
import java.util.List;

/**
 * All that tells one graphics pipeline from another. Culling, winding and the viewport are dynamic state.
 *
 * @param shaders the name of a {@code .vert} and a {@code .frag} file in {@code src/main/glsl}
 * @param constants the specialization constants, by their IDs from 0
 */
public record PipelineDescription(
        String shaders, List<Integer> constants, List<VertexBinding> bindings, Mesh.Topology topology, Output output) {
    /** What a fragment that passes the depth test does. */
    public enum Output {
        /** Replaces colour and depth. */
        OPAQUE,
        /** Blends over the colour, and leaves the depth. */
        BLENDED,
        /** Changes neither. */
        NONE
    }

    /** Triangles, from shaders with no constants. */
    public static PipelineDescription of(String shaders, Output output, VertexBinding... bindings) {
        return new PipelineDescription(shaders, List.of(), List.of(bindings), Mesh.Topology.TRIANGLES, output);
    }
}

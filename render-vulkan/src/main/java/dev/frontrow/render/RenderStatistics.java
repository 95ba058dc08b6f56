package dev.frontrow.render;

/**
 * What a renderer has done. The allocator has the figures about memory.
 *
 * @param frames the calls of {@code render} so far
 * @param parts the parts that the last frame drew, over all its views
 * @param drawCalls the draws that they were merged into; an indirect draw of many meshes counts once
 * @param triangles their triangles
 * @param pendingAssets the meshes and textures that are still on their way to the GPU
 * @param uploadedBytes all that has been uploaded so far
 */
public record RenderStatistics(
        long frames, int parts, int drawCalls, long triangles, int pendingAssets, long uploadedBytes) {}

package dev.frontrow.render;

/**
 * Counts of a renderer's drawing and uploads. For memory, see {@link dev.frontrow.memory.GpuAllocator#statistics}.
 *
 * @param frames the number of frames submitted so far
 * @param parts the number of model parts that the last frame drew, over all its views
 * @param drawCalls the number of draw calls for those parts; an indirect draw of many meshes counts as one
 * @param triangles the number of triangles in those parts
 * @param pendingAssets the number of meshes and textures that are still being loaded
 * @param uploadedBytes the total bytes uploaded so far
 */
public record RenderStatistics(
        long frames, int parts, int drawCalls, long triangles, int pendingAssets, long uploadedBytes) {}

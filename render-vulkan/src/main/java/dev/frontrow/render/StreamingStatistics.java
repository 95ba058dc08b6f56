package dev.frontrow.render;

/**
 * The state of texture streaming after the last frame. Sizes are in bytes, and include the driver's padding.
 *
 * @param active whether textures are being streamed; if not, all their mip levels are resident
 * @param budget the memory that textures may use: most of the memory budget, minus what other resources use
 * @param wantedBytes the memory that textures would use with every mip level that the last frame could sample
 * @param residentBytes the memory that they use now, including prefetched levels and those no longer needed
 * @param pendingRequests the number of textures that are waiting to gain or lose levels
 * @param blurryCoverage an estimate, from 0 to 1, of how much of the textured area on screen lacks a mip level that it
 *     needs. A whole part counts as blurry if its nearest point is, so this overstates the blurry pixels.
 * @since 1.1
 */
public record StreamingStatistics(
        boolean active,
        long budget,
        long wantedBytes,
        long residentBytes,
        int pendingRequests,
        double blurryCoverage) {}

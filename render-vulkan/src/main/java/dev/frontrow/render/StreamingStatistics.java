package dev.frontrow.render;

/**
 * The state of texture streaming after the last frame. Sizes include the driver's padding.
 *
 * @param active whether textures are being streamed; if not, all of them are whole
 * @param budget the bytes that textures may take: most of the memory budget, less what everything else takes
 * @param wantedBytes what the textures would take with every mip level that the last frame could sample
 * @param residentBytes what they take now, prefetched and leftover levels included
 * @param pendingRequests the textures that are waiting to gain or lose levels
 * @param blurryCoverage an estimate of the share of the textured picture that lacks a level, from 0 to 1. A part counts
 *     whole if its nearest point is blurry, so this is more than the share of blurry pixels
 */
public record StreamingStatistics(
        boolean active,
        long budget,
        long wantedBytes,
        long residentBytes,
        int pendingRequests,
        double blurryCoverage) {}

package dev.frontrow.benchmarks.residency;

/**
 * What the bytes held in one trial consist of. Both figures are relative to the bytes of the textures' texels.
 *
 * @param padding what the driver adds to the images themselves, which no allocator can avoid
 * @param heldAtEnd the bytes allocated in the last frame, padding included
 */
public record Footprint(double padding, double heldAtEnd) {}

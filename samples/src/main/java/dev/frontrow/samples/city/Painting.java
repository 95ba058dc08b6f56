package dev.frontrow.samples.city;

import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/**
 * A texture whose mip levels are each painted on their own, when the renderer asks for them. The city's gigabytes of
 * texels therefore never exist at once, and a distant building costs a few dozen.
 */
abstract class Painting implements TextureSource {
    /** In the units that {@link #paint} works in. */
    final int width;

    final int height;

    private final TextureLayout levels;

    /** {@code detail} is the texels to a unit, at full size. */
    Painting(int width, int height, int detail) {
        this.width = width;
        this.height = height;
        int count = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height) * detail);
        levels = new TextureLayout(TextureFormat.RGBA8, width * detail, height * detail, count);
    }

    /** The mean colour, as 0xRRGGBB, of a square with its middle at (u, v) and sides of {@code texel}. */
    abstract int paint(float u, float v, float texel);

    @Override
    public final TextureLayout layout(Set<TextureFormat> supported) {
        return levels;
    }

    @Override
    public final void decode(TextureLayout layout, ByteBuffer destination) {
        decodeLevels(layout, 0, layout.levels(), destination);
    }

    @Override
    public final void decodeLevels(TextureLayout layout, int firstLevel, int levelCount, ByteBuffer destination) {
        destination.order(ByteOrder.BIG_ENDIAN);
        for (int level = firstLevel; level < firstLevel + levelCount; level++) {
            int columns = layout.width(level);
            int rows = layout.height(level);
            float across = (float) width / columns;
            float down = (float) height / rows;
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    destination.putInt((paint((column + 0.5f) * across, (row + 0.5f) * down, down) << 8) | 255);
                }
            }
        }
    }

    /** With its mip levels. */
    final long bytes() {
        return levels.bytes();
    }

    static int mix(int from, int to, float share) {
        int part = (int) (share * 256);
        int redAndBlue = ((from & 0xFF00FF) * (256 - part) + (to & 0xFF00FF) * part) >>> 8;
        int green = ((from & 0xFF00) * (256 - part) + (to & 0xFF00) * part) >>> 8;
        return (redAndBlue & 0xFF00FF) | (green & 0xFF00);
    }

    static float clamp(float share) {
        return share < 0 ? 0 : share > 1 ? 1 : share;
    }

    /** How much of a texel at {@code x} lies below an edge. */
    static float below(float x, float edge, float texel) {
        return clamp((edge - x) / texel + 0.5f);
    }

    /** How much of a texel at {@code x} is covered by stripes, which run from {@code from} to {@code to} in each period. */
    static float stripes(float x, float period, float from, float to, float texel) {
        float covered = stripesUpTo(x + texel / 2, period, from, to) - stripesUpTo(x - texel / 2, period, from, to);
        return clamp(covered / texel);
    }

    /** As {@link #noise} for the cell that a point is in, and fading to its mean once a texel spans several cells. */
    static float patches(int seed, float u, float v, float cell, float texel) {
        return 0.5f + (noise(seed, (int) (u / cell), (int) (v / cell)) - 0.5f) * clamp(cell / texel);
    }

    /** Rolling noise from 0 to 1, with about one hill in each unit. */
    static float smoothNoise(int seed, float u, float v) {
        int column = (int) Math.floor(u);
        int row = (int) Math.floor(v);
        float across = ease(u - column);
        float upper = noise(seed, column, row) * (1 - across) + noise(seed, column + 1, row) * across;
        float lower = noise(seed, column, row + 1) * (1 - across) + noise(seed, column + 1, row + 1) * across;
        return upper + (lower - upper) * ease(v - row);
    }

    /** The same number from 0 to 1 for the same three. */
    static float noise(int seed, int a, int b) {
        int bits = (seed + a * 0x2C1B3C6D + b * 0x297A2D39) * 0x9E3779B1;
        return (((bits ^ (bits >>> 15)) * 0x85EBCA6B) >>> 8) / (float) (1 << 24);
    }

    private static float ease(float share) {
        return share * share * (3 - 2 * share);
    }

    private static float stripesUpTo(float x, float period, float from, float to) {
        float whole = (float) Math.floor(x / period);
        float rest = x - whole * period;
        return whole * (to - from) + (rest < from ? 0 : rest > to ? to - from : rest - from);
    }
}

package dev.frontrow.scene;

import java.util.Objects;

/**
 * The format, size and arrangement of a texture's decoded data. Mip levels follow each other from the largest, level 0,
 * to the smallest. Each has its top row first, and there is no padding.
 *
 * @param format how texels are stored
 * @param width the width of level 0, in texels
 * @param height the height of level 0, in texels
 * @param levels how many mip levels the data has. If it has only one, in {@code RGBA8}, the renderer generates the
 *     others.
 */
public record TextureLayout(TextureFormat format, int width, int height, int levels) {
    /** The longest side that a texture may have. */
    public static final int MAX_SIDE = 16384;

    /** Checks that the size is in range and has that many levels. */
    public TextureLayout {
        Objects.requireNonNull(format, "format");
        if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
            throw new IllegalArgumentException(
                    "A texture's sides must be from 1 to " + MAX_SIDE + ", not " + width + "x" + height);
        }
        if (levels < 1 || levels > 32 - Integer.numberOfLeadingZeros(Math.max(width, height))) {
            throw new IllegalArgumentException(width + "x" + height + " texels cannot have " + levels + " mip levels");
        }
    }

    /** The width of one level. */
    public int width(int level) {
        return Math.max(1, width >> level);
    }

    /** The height of one level. */
    public int height(int level) {
        return Math.max(1, height >> level);
    }

    /** The size of one level, in bytes. */
    public int bytes(int level) {
        return (int) format.bytes(width(level), height(level));
    }

    /**
     * The total size in bytes of {@code levelCount} consecutive levels, starting at {@code firstLevel}.
     *
     * @throws IndexOutOfBoundsException if the layout lacks any of those levels
     */
    public int bytes(int firstLevel, int levelCount) {
        Objects.checkFromIndexSize(firstLevel, levelCount, levels);
        int sum = 0;
        for (int level = firstLevel; level < firstLevel + levelCount; level++) {
            sum += bytes(level);
        }
        return sum;
    }

    /** The total size of all levels, in bytes. */
    public int bytes() {
        return bytes(0, levels);
    }
}

package dev.frontrow.scene;

import java.util.Objects;

/**
 * The shape of decoded texels: mip levels from the largest down, each top row first, with no padding anywhere.
 *
 * @param format how texels are stored
 * @param width the width of the largest level
 * @param height the height of the largest level
 * @param levels how many levels are supplied; the renderer makes the rest for a single {@code RGBA8} level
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

    /** The size of one level. */
    public int bytes(int level) {
        return (int) format.bytes(width(level), height(level));
    }

    /**
     * The size of a run of levels.
     *
     * @throws IndexOutOfBoundsException unless all of them are supplied
     */
    public int bytes(int firstLevel, int levelCount) {
        Objects.checkFromIndexSize(firstLevel, levelCount, levels);
        int sum = 0;
        for (int level = firstLevel; level < firstLevel + levelCount; level++) {
            sum += bytes(level);
        }
        return sum;
    }

    /** The size of all the levels supplied. */
    public int bytes() {
        return bytes(0, levels);
    }
}
